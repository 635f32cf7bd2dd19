;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The destructive list functions, on lists that LIST and APPEND have made.

(defun rows (n) (do ((i 0 (1+ i)) (all nil (cons (list i (1+ i) (+ i 2) (+ i 3)) all))) ((= i n) all)))

(defun shuffle-rows (rows)
  (do ((rest rows (cdr rest)))
      ((null (cdr rest)) rows)
    (let* ((row (car rest)) (middle (nthcdr (ash (length row) -1) row)))
      (cond ((cdr middle)
             (rplaca (cdr rest) (nconc (cadr rest) (cdr middle)))
             (rplacd middle nil)))
      (rplaca rest (nreverse row)))))

(defun run ()
  (let ((sum 0))
    (dotimes (i 60000)
      (let ((rows (rows 50)))
        (dotimes (j 6) (shuffle-rows rows))
        (setq sum (+ sum (length (mapcan #'(lambda (row) (append row (list (car (last row))))) rows))))))
    sum))

(print (run))
