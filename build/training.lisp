;;; -*- Mode: Lisp; Base: 10 -*-
;;; The build runs this once, so that the JVM's start-up cache holds the classes that a
;;; typical program needs: the reader, the printer, the compiler, the JIT and the collector.
;;; The cache also keeps the JVM's profiles, with which it compiles the same code sooner.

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
;;; Text, written and read back.
(dotimes (i 20000)
  (let ((text (with-output-to-string (stream)
                (princ "(" stream)
                (format stream "~S ~8A ~4D :key ~{~S~^ ~} ~[one~;two~] time~:P)~%" 'name "word" i '("a" (b)) (logand i 1)))))
    (prin1-to-string (read-from-string text))
    (string-equal (string-upcase (substring text 1 5)) (string-trim " " (string-append "name" " ")))
    (string-search "key" text)))

(gc-immediately)
