;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Locatives: pointers to single cells. LOCF makes one for any place, CAR reads it and RPLACA writes it.

(defun exchange (one other)
  (let ((saved (car one)))
    (rplaca one (car other))
    (rplaca other saved)))

;;; One function serves a variable, an array element, a property and a list element.
(let ((variable 'from-variable)
      (array (fillarray (make-array 2) '(unmoved from-array)))
      (list (list 'unmoved 'from-list)))
  (putprop 'thing 'from-property 'colour)
  (exchange (locf variable) (locf (aref array 1)))
  (exchange (locf (get 'thing 'colour)) (locf (cadr list)))
  (format t "~S ~S ~S ~S~%" variable (listarray array) (get 'thing 'colour) list))

;;; A locative to the link that is still empty makes the root no special case.
(defstruct (node :named) key left right)

(defun tree-insert (link key)
  (loop while (car link)
        do (setq link (if (< key (key (car link))) (locf (left (car link))) (locf (right (car link)))))
        finally (rplaca link (make-node key key))))

(defun tree-keys (node)
  (and node (append (tree-keys (left node)) (list (key node)) (tree-keys (right node)))))

(let ((tree nil))
  (dolist (key '(5 2 8 1 9 3))
    (tree-insert (locf tree) key))
  (format t "Sorted by a tree: ~S~%" (tree-keys tree)))

;;; RPLACD stores through a locative too, so a list can be built forwards with no dummy first cons.
(defun squares (count)
  (let* ((result nil)
         (end (locf result)))
    (dotimes (n count result)
      (rplacd end (setq end (ncons (* n n)))))))

(format t "Built forwards: ~S~%" (squares 6))
