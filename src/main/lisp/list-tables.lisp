;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; The operations on lists as tables that call a predicate (sections 5.6 and 5.7).

(si:public mem del rem subset subset-not rem-if rem-if-not del-if del-if-not every some
           ass memass rass sassq sassoc)

(defmacro find-tail ((element list) test)
  "The first tail of LIST whose car, bound to ELEMENT, passes TEST."
  `(do ((tail ,list (cdr tail)))
       ((or (null tail) (let ((,element (car tail))) ,test)) tail)))

(defun mem (predicate item list)
  "Like MEMQ, but compares the item and each element with a predicate."
  (find-tail (element list) (funcall predicate item element)))

(defun memass (predicate item alist)
  "Like ASS, but returns the tail of the alist that starts with the pair."
  (find-tail (pair alist) (and pair (funcall predicate item (car pair)))))

(defun ass (predicate item alist)
  "Like ASSQ, but compares the item and each key with a predicate."
  (car (memass predicate item alist)))

(defun rass (predicate item alist)
  "Like RASSQ, but compares the item and each cdr with a predicate."
  (car (find-tail (pair alist) (and pair (funcall predicate item (cdr pair))))))

(defun sassq (item alist function)
  "Like ASSQ, but calls a function of no arguments if there is no such pair."
  (or (assq item alist) (funcall function)))

(defun sassoc (item alist function)
  "Like ASSOC, but calls a function of no arguments if there is no such pair."
  (or (assoc item alist) (funcall function)))

(defmacro splice-out ((element list) test)
  "LIST, with each cons removed whose car, bound to ELEMENT, passes TEST."
  `(do ((result ,list) (kept nil) (tail ,list (cdr tail)))
       ((null tail) result)
     (cond ((let ((,element (car tail))) (not ,test)) (setq kept tail))
           (kept (rplacd kept (cdr tail)))
           (t (setq result (cdr tail))))))

(defun del (predicate item list &optional n)
  "Like DELQ, but compares the item and each element with a predicate."
  (let ((left (or n -1)))
    (splice-out (element list) (and (not (zerop left)) (funcall predicate item element) (decf left)))))

(defun del-if (predicate list)
  "Splices out the elements that satisfy a predicate."
  (splice-out (element list) (funcall predicate element)))

(defun del-if-not (predicate list)
  "Splices out the elements that do not satisfy a predicate."
  (splice-out (element list) (not (funcall predicate element))))

(defun rem (predicate item list &optional n)
  "Like REMQ, but compares the item and each element with a predicate."
  (del predicate item (mapcar #'(lambda (element) element) list) n))

(defun subset (predicate list)
  "A new list of the elements that satisfy a predicate."
  (let ((kept nil))
    (dolist (element list (nreverse kept))
      (if (funcall predicate element) (push element kept)))))

(defun subset-not (predicate list)
  "A new list of the elements that do not satisfy a predicate."
  (let ((kept nil))
    (dolist (element list (nreverse kept))
      (unless (funcall predicate element) (push element kept)))))

(fset 'rem-if-not #'subset)
(fset 'rem-if #'subset-not)

(defun some (list predicate &optional step-function)
  "The first tail of a list whose car satisfies a predicate."
  (do ((tail list (if step-function (funcall step-function tail) (cdr tail))))
      ((or (null tail) (funcall predicate (car tail))) tail)))

(defun every (list predicate &optional step-function)
  "True if each element of a list satisfies a predicate."
  (do ((tail list (if step-function (funcall step-function tail) (cdr tail))))
      ((or (null tail) (not (funcall predicate (car tail)))) (null tail))))

(declare-functional 1 '(mem memass ass rass del del-if del-if-not rem subset subset-not rem-if rem-if-not
                        maphash maphash-equal))
(declare-functional 2 '(some every sort sortcar stable-sort stable-sortcar))
(declare-functional 3 '(sassq sassoc sort-grouped-array sort-grouped-array-group-key))
