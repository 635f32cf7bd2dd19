;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The build runs this once, so that the JVM's start-up cache holds the classes that a
;;; typical program needs: the reader, the printer, the compiler, the JIT and the collector.

(defvar *total* 0)

(defun pair (a &optional (b 2) &rest more) (list* a b more))

(defun sum-lengths (n)
  (let ((table (make-equal-hash-table)) (vector (make-array 4)) (x 0.5))
    (dotimes (i n)
      (puthash (pair (logand i 7)) i table)
      (aset (mapcar #'(lambda (e) (+ e i)) (pair 1 2 3)) vector 1)
      (setq x (+ (* x 0.5) 1.0))
      (let ((*total* (length (aref vector 1))))
        (*catch 'done (unwind-protect (*throw 'done (funcall #'pair i)) (setq *total* 0)))))
    (format nil "~S ~D" x (* n 100000000000000000))))

(dotimes (i 300) (sum-lengths 400))

;;; Calls between translations, with each common number of arguments, and a guess that fails.
(defun take-0 (n) (if (> n 0) (take-1 n 1) (cons n n)))
(defun take-1 (n a) (take-2 (1- n) a (list a)))
(defun take-2 (n a b) (take-3 n a b (car b)))
(defun take-3 (n a b c) (take-4 n a (cdr b) c (+ c 1)))
(defun take-4 (n &optional a b c d) (if (= n 3000) (take-none)) (cons (take-0 (ash n -1)) (or a b c d)))
(defun take-none () (take-0 0.0))

(defmacro pad (name) `(defun ,name (n) ,@(loop repeat 60 collect '(setq n (1+ n)))))
(pad rarely-called)
(dotimes (i 4000) (take-0 i) (if (zerop (logand i 63)) (rarely-called i)))

(defflavor counter ((count 0)) () :settable-instance-variables)
(defmethod (counter :step) () (incf count))
(defstruct (point :named :conc-name) x y)
(let ((counter (make-instance 'counter)))
  (dotimes (i 5000) (send counter ':set-count (point-x (make-point x (send counter ':step))))))

(eval '(defun interpreted (n) (do ((i 0 (1+ i))) ((= i n)))))
(dotimes (i 10) (interpreted 1000))

;;; Text, written and read back.
(dotimes (i 2500)
  (let ((text (with-output-to-string (stream)
                (princ "(" stream)
                (format stream "~S ~8A ~4D :key ~{~S~^ ~} ~[one~;two~] time~:P)~%" 'name "word" i '("a" (b)) (logand i 1)))))
    (prin1-to-string (read-from-string text))
    (string-equal (string-upcase (substring text 1 5)) (string-trim " " (string-append "name" " ")))
    (string-search "key" text)))

(gc-immediately)
