;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; The source of version-1.mic, which is in the first format and must never be built again.

(defopcode double-stack #o1700 no-operand (function double 1))

(definst1 double-stack no-operand
  (newtop (+ top-of-stack-a top-of-stack)))

(defun tak (x y z)
  (if (not (< y x))
      z
    (tak (tak (1- x) y z) (tak (1- y) z x) (tak (1- z) x y))))
