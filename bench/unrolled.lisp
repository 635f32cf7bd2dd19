;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; MAP, APPEND, REVERSE and FILTER on plain, cdr-coded and unrolled lists: ./lispm bench/unrolled.lisp
;;; Each figure is the median of many short batches. Plain and cdr-coded lists are given to the same code.

(defmacro define-both (plain unrolled lambda-list lists body)
  `(progn (defun ,plain ,lambda-list ,(subst plain 'recur body))
          (defun ,unrolled ,lambda-list (declare (unrolled-lists ,@lists)) ,(subst unrolled 'recur body))))

(define-both plain-map unrolled-map (list) (list)
  (if (null list) nil (cons (1+ (car list)) (recur (cdr list)))))

(define-both plain-append unrolled-append (front back) (front back)
  (if (null front) back (cons (car front) (recur (cdr front) back))))

(define-both plain-reverse unrolled-reverse (list done) (list done)
  (if (null list) done (recur (cdr list) (cons (car list) done))))

(define-both plain-filter unrolled-filter (list) (list)
  (cond ((null list) nil)
        ((zerop (\ (car list) 5)) (recur (cdr list)))
        (t (cons (car list) (recur (cdr list))))))

(defconst *items* 501)
(defconst *calls* 50)
(defconst *batches* 1001)

(defun batch-nanoseconds (function layout arguments)
  "The list is laid out afresh for each batch, untimed, since a collection may compact it."
  (let ((list (funcall layout (loop for item below *items* collect item)))
        (start (time:microsecond-time)))
    (dotimes (call *calls*) (lexpr-funcall function list arguments))
    (* 1000.0 (- (time:microsecond-time) start))))

(defun nanoseconds-per-item (function layout arguments)
  (let ((times (loop repeat *batches* collect (batch-nanoseconds function layout arguments))))
    (// (nth (// *batches* 2) (sort times #'<)) *calls* *items*)))

(defun code-words (name)
  "The size of a function with its entry points."
  (+ (%structure-total-size (fsymeval name))
     (loop for (used . kind) in (si:compiled-references (fsymeval name))
           when (and (eq kind ':function) (null (symbol-package used))) sum (%structure-total-size (fsymeval used)))))

(format t "~&ns an item      plain  cdr-coded   unrolled  code size~%")
(loop for (name plain unrolled . arguments) in '((map plain-map unrolled-map)
                                                 (append plain-append unrolled-append (a b))
                                                 (reverse plain-reverse unrolled-reverse nil)
                                                 (filter plain-filter unrolled-filter))
      do (format t "~10A" name)
         (dolist (time (list (nanoseconds-per-item plain #'plain-map arguments)
                             (nanoseconds-per-item plain #'copylist arguments)
                             (nanoseconds-per-item unrolled #'unrolled-map arguments)))
           (format t "~2,1,11$" time))
         (format t "~1,1,10$x~%" (// (float (code-words unrolled)) (code-words plain))))
