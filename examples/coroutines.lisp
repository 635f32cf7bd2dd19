;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Stack groups as generators, and processes that share a mailbox.

;;; A generator is a stack group. Calling it runs it until its next STACK-GROUP-RETURN.

(defun generator (function &rest arguments)
  (let ((group (make-stack-group "generator")))
    (lexpr-funcall #'stack-group-preset group function arguments)
    group))

(defun next (generator)
  (funcall generator nil))

(defun count-from (n)
  (do () (nil)
    (stack-group-return n)
    (incf n)))

(defun drop-multiples (prime source)
  (do () (nil)
    (let ((n (next source)))
      (or (zerop (\ n prime)) (stack-group-return n)))))

;;; Each prime adds a stage to the pipeline.
(defun primes (count)
  (loop with source = (generator #'count-from 2)
        repeat count
        for prime = (next source)
        collect prime
        do (setq source (generator #'drop-multiples prime source))))

(format t "Primes: ~S~%" (primes 12))

;;; A recursive function can be a generator too, since it keeps its own stack.
(defun permute (items chosen)
  (if (null items) (stack-group-return (reverse chosen)))
  (dolist (item items)
    (permute (remq item items) (cons item chosen))))

(let ((orders (generator #'permute '(a b c) nil)))
  (do ((order (next orders) (next orders)))
      ((null order))
    (format t "Order: ~S~%" order)))

;;; Processes need not call each other. Each waits for a condition, and the scheduler does the rest.

(defvar *mailbox* nil)

(defun post (message)
  (process-wait "Room" #'(lambda () (null *mailbox*)))
  (setq *mailbox* message))

(defun receive ()
  (process-wait "Mail" #'(lambda () *mailbox*))
  (prog1 *mailbox* (setq *mailbox* nil)))

(process-run-function "Poet" #'mapc #'post '(roses are red stop))

(do ((word (receive) (receive)))
    ((eq word 'stop))
  (format t "Received ~S~%" word))
