;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Unrolled lists: one declaration, and a function builds lists with two items to a link.

(defun plain-squares (numbers)
  (if (null numbers) nil (cons (* (car numbers) (car numbers)) (plain-squares (cdr numbers)))))

(defun unrolled-squares (numbers)
  (declare (unrolled-lists numbers))
  (if (null numbers) nil (cons (* (car numbers) (car numbers)) (unrolled-squares (cdr numbers)))))

;;; The results are ordinary lists.
(format t "~S, and its fifth is ~S~%" (unrolled-squares '(1 2 3 4 5)) (fifth (unrolled-squares '(1 2 3 4 5))))

;;; A static area keeps the collector from rearranging them while they are measured.
(defconst still-area (make-area ':name 'still-area ':gc ':static))

(defun words-used (function numbers)
  "An item takes a word, and so does its link unless the next item is in the next word."
  (loop for rest on (let ((default-cons-area still-area)) (funcall function numbers))
        sum (if (= (%p-cdr-code rest) cdr-normal) 2 1)))

(let ((numbers (loop for n from 1 to 1000 collect n)))
  (dolist (function '(plain-squares unrolled-squares))
    (format t "~A: ~D words for 1000 items~%" function (words-used function (copylist numbers)))))
