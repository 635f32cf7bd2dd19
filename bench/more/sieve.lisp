;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Loops over a large general array: primes.

(defun count-primes (limit)
  (let ((marks (make-array (1+ limit))) (found 0))
    (dotimes (i (1+ limit)) (aset t marks i))
    (do ((i 2 (1+ i)))
        ((> i limit) found)
      (cond ((aref marks i)
             (setq found (1+ found))
             (do ((j (* i i) (+ j i))) ((> j limit)) (aset nil marks j)))))))

(defun run ()
  (let ((sum 0))
    (dotimes (i 400) (setq sum (+ sum (count-primes (+ 300000 i)))))
    sum))

(print (run))
