;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Flonums passed to and returned from small functions.

(defun square (x) (* x x))
(defun escapes (cr ci zr zi n)
  (cond ((= n 200) n)
        ((> (+ (square zr) (square zi)) 4.0) n)
        (t (escapes cr ci (+ cr (- (square zr) (square zi))) (+ ci (* 2.0 zr zi)) (1+ n)))))

(defun integrate (f a b steps)
  (let ((h (//$ (- b a) steps)) (sum 0.0))
    (dotimes (i steps) (setq sum (+ sum (funcall f (+ a (* h i))))))
    (* sum h)))

(defun run ()
  (let ((sum 0))
    (dotimes (y 500)
      (dotimes (x 600)
        (setq sum (+ sum (escapes (- (* x 0.005) 2.0) (- (* y 0.004) 1.0) 0.0 0.0 0)))))
    (+ sum (fix (* 1000.0 (integrate #'(lambda (x) (//$ 1.0 (+ 1.0 (square x)))) 0.0 1.0 10000000))))))

(print (run))
