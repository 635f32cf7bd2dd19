;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Sparse polynomials whose coefficients grow into small bignums.

(defun poly-add (p q)
  (cond ((null p) q)
        ((null q) p)
        ((> (caar p) (caar q)) (cons (car p) (poly-add (cdr p) q)))
        ((< (caar p) (caar q)) (cons (car q) (poly-add p (cdr q))))
        (t (cons (cons (caar p) (+ (cdar p) (cdar q))) (poly-add (cdr p) (cdr q))))))
(defun poly-scale (term p)
  (mapcar #'(lambda (other) (cons (+ (car term) (car other)) (* (cdr term) (cdr other)))) p))
(defun poly-times (p q)
  (if (null p) nil (poly-add (poly-scale (car p) q) (poly-times (cdr p) q))))
(defun poly-power (p n)
  (cond ((= n 1) p)
        ((oddp n) (poly-times p (poly-power p (1- n))))
        (t (let ((half (poly-power p (ash n -1)))) (poly-times half half)))))

(defun run ()
  (let ((sum 0))
    (dotimes (i 3000)
      (dolist (term (poly-power (list (cons 3 (+ 11 (logand i 7))) '(1 . 17) '(0 . 5)) 40))
        (setq sum (remainder (+ sum (cdr term)) 1000003))))
    sum))

(print (run))
