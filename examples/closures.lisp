;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Closures: functions that carry bindings with them.

;;; A dynamic closure keeps the bindings of the special variables that it names.
(defvar *balance*)

(defun teller (operation &optional amount)
  (selectq operation
    (:deposit (incf *balance* amount))
    (:balance *balance*)))

(defun open-account (*balance*)
  (closure '(*balance*) 'teller))

(let ((mine (open-account 100))
      (yours (open-account 5)))
  (funcall mine ':deposit 20)
  (format t "Two accounts: ~D and ~D~%" (funcall mine ':balance) (funcall yours ':balance))
  ;; Its bindings can be examined and changed from outside.
  (set-in-closure yours '*balance* 50)
  (format t "Inside one: ~S~%" (closure-alist yours)))

;;; Any special variable will do, even one of the system's.
(let ((in-binary (let-closed ((base 2)) #'(lambda (number) (format nil "~S" number)))))
  (format t "~S is ~A in binary~%" 37 (funcall in-binary 37)))

;;; In compiled code, a lambda expression also closes over the local variables around it.
(defun make-stack ()
  (let ((items nil))
    (values #'(lambda (item) (push item items))
            #'(lambda () (pop items)))))

(multiple-value-bind (pusher popper) (make-stack)
  (mapc pusher '(a b c))
  (format t "Two functions, one variable: ~S then ~S~%" (funcall popper) (funcall popper)))

(defun memoize (function)
  (let ((known (make-equal-hash-table)))
    #'(lambda (argument)
        (or (gethash argument known) (puthash argument (funcall function argument) known)))))

(defun fibonacci (n)
  (if (< n 2) n (+ (fibonacci (- n 1)) (fibonacci (- n 2)))))

(fset 'fibonacci (memoize #'fibonacci))
(format t "Fibonacci number 100 is ~D~%" (fibonacci 100))
