;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; A steady 200 MB of trees, after the description of GCOld in Hosking's paper. Each step makes
;;; short-lived data, replaces an old subtree, and exchanges two others. Run it with --gc-stats.

(defconst *trees* 200)
(defconst *depth* 15 "A tree this deep, of vectors of three words, is a megabyte.")
(defconst *graft-depth* 8)
(defvar *seed* 1)

(defun draw (limit)
  (remainder (ash (setq *seed* (logand (+ (* *seed* 1103515) 12345) 1073741823)) -8) limit))

(defstruct (node (:constructor make-node (left right weight))) left right weight)

(defun grow (depth)
  (and (plusp depth) (make-node (grow (1- depth)) (grow (1- depth)) depth)))

(defun size (tree)
  (if tree (+ 1 (size (left tree)) (size (right tree))) 0))

(defun graft-parent (forest)
  (let ((node (aref forest (draw *trees*))))
    (dotimes (i (- *depth* *graft-depth* 1) node)
      (setq node (if (zerop (draw 2)) (left node) (right node))))))

(defun run (steps)
  (let ((forest (make-array *trees*)))
    (dotimes (i *trees*) (aset (grow *depth*) forest i))
    (dotimes (i steps)
      (dotimes (j 4) (grow *graft-depth*))
      (setf (left (graft-parent forest)) (grow *graft-depth*))
      (let ((one (graft-parent forest)) (other (graft-parent forest)))
        (setf (right one) (prog1 (right other) (setf (right other) (right one))))))
    (loop for i below *trees* sum (size (aref forest i)))))

(print (run 50000))
