;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Two independent computations that allocate. Run it with --processors 1, and then 2.

(defun grow (depth)
  (if (zerop depth) nil (cons (grow (1- depth)) (grow (1- depth)))))

(defun size (tree)
  (if tree (+ 1 (size (car tree)) (size (cdr tree))) 0))

(defun grow-many (count)
  (let ((sum 0))
    (dotimes (i count sum) (incf sum (size (grow 12))))))

(let* ((start (time:microsecond-time))
       (sums (mapcar #'processor-join
                     (list (processor-run-function #'grow-many 100000) (processor-run-function #'grow-many 100000)))))
  (format t "~{~D~^ and ~} conses on ~D processor~:P: ~D ms~%"
          sums (processor-count) (// (- (time:microsecond-time) start) 1000)))
