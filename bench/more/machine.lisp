;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; A stack machine: a dispatch on fixnums, in a loop over global arrays.

(defvar *code*)
(defvar *stack* (make-array 64))
(defvar *top* 0)
(defun push-word (x) (aset x *stack* *top*) (setq *top* (1+ *top*)))
(defun pop-word () (setq *top* (1- *top*)) (aref *stack* *top*))
(defun assemble (words)
  (let ((code (make-array (length words))) (i 0))
    (dolist (word words) (aset word code i) (setq i (1+ i)))
    code))
(defun execute (registers)
  (prog ((pc 0) op)
   next (setq op (aref *code* pc) pc (1+ pc))
        (selectq op
          (0 (return (pop-word)))
          (1 (push-word (aref *code* pc)) (setq pc (1+ pc)))
          (2 (push-word (aref registers (aref *code* pc))) (setq pc (1+ pc)))
          (3 (aset (pop-word) registers (aref *code* pc)) (setq pc (1+ pc)))
          (4 (push-word (+ (pop-word) (pop-word))))
          (5 (push-word (* (pop-word) (pop-word))))
          (6 (push-word (logand (pop-word) (pop-word))))
          (7 (push-word (logxor (pop-word) (pop-word))))
          (8 (if (zerop (pop-word)) (setq pc (1+ pc)) (setq pc (aref *code* pc)))))
        (go next)))

(defun run ()
  (setq *code* (assemble '(2 1 1 31 5 2 0 7 1 65535 6 3 1 2 0 1 -1 4 3 0 2 0 8 0 2 1 0)))
  (let ((sum 0))
    (dotimes (i 100) (setq sum (+ sum (execute (assemble (list (+ 100000 i) 1))))))
    sum))

(print (run))
