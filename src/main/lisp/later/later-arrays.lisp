;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: later-symbols -*-
;;; The later functions on arrays and hash tables.

(si:public vector svref char schar bit sbit array-rank array-total-size array-dimension array-element-type
           array-has-fill-pointer-p vector-push vector-push-extend vector-pop array-initialize ar-1-force as-1-force
           adjust-array array-rank-limit make-pixel-array pixel-array-width pixel-array-height ar-2-reverse as-2-reverse
           maphash-return modify-hash)

(defconst array-rank-limit 8 "One more than the most dimensions that an array can have.")

(defun vector (&rest elements)
  "A new array of its arguments."
  (fillarray (make-array (length elements)) elements))

(defsubst svref (vector index) "An element of an array of one dimension." (aref vector index))
(defsubst char (string index) "A character of a string." (aref string index))
(defsubst schar (string index) "A character of a string." (aref string index))

(define-synonyms (bit aref) (sbit aref) (array-rank array-#-dims) (array-total-size array-length) (vector-pop array-pop))

(defun array-dimension (array axis)
  "One dimension of an array, counting from zero."
  (or (and (>= axis 0) (array-dimension-n (1+ axis) array))
      (ferror ':wrong-type-argument "~S has no dimension numbered ~D" array axis)))

(defun array-has-fill-pointer-p (array)
  "True if an array has a leader whose first element is a fixnum."
  (and (plusp (or (array-leader-length array) 0)) (fixnump (array-leader array 0))))

(defsubst vector-push (element vector)
  "ARRAY-PUSH, with the element first."
  (array-push vector element))

(defun vector-push-extend (element vector &optional extension)
  "ARRAY-PUSH-EXTEND, with the element first."
  (array-push-extend vector element extension))

(defun flat-view (array)
  (if (vectorp array) array (make-array (array-length array) ':type (array-type array) ':displaced-to array)))

(defun ar-1-force (array index)
  "An element of an array of any rank, by its place in storage."
  (aref (flat-view array) index))

(defun as-1-force (value array index)
  "Stores an element of an array of any rank, by its place in storage."
  (aset value (flat-view array) index))

(define-places ((ar-1-force array index) (as-1-force val array index)))

(defun array-initialize (array value &optional (start 0) end)
  "Stores a value in each element of an array, or of part of it."
  (do ((flat (flat-view array)) (limit (or end (array-length array))) (index start (1+ index)))
      ((>= index limit) array)
    (aset value flat index)))

(defconst *array-element-types*
  '((art-string . string-char) (art-fat-string . character) (art-unicode-string . character) (art-1b . bit)
    (art-2b mod 4) (art-4b mod 16) (art-8b mod 256) (art-16b mod 65536) (art-half-fix signed-byte 16)
    (art-32b signed-byte 32) (art-float . float) (art-fps-float . float)))

(defun array-element-type (array)
  "The type of the objects that an array can hold."
  (or (cdr (assq (array-type array) *array-element-types*)) t))

(defun adjust-array (array dimensions &key (initial-element nil initial-p) fill-pointer)
  "Changes the dimensions of an array, keeping the elements that are still in bounds."
  (let ((old (array-dimensions array))
        (new (lexpr-funcall #'array-grow array (if (listp dimensions) dimensions (list dimensions)))))
    (dotimes (index (if initial-p (array-length new) 0))
      (do ((rest index (// rest (car sizes))) (sizes (array-dimensions new) (cdr sizes)) (limits old (cdr limits)))
          ((null sizes))
        (if (>= (\ rest (car sizes)) (car limits)) (return (as-1-force initial-element new index)))))
    (if fill-pointer (setf (fill-pointer new) (if (eq fill-pointer t) (array-length new) fill-pointer)))
    new))

;;; Later systems stored arrays by rows, so they gave pictures, whose X comes first, functions of their own.

(define-synonyms (ar-2-reverse ar-2) (as-2-reverse as-2))

(defun make-pixel-array (width height &rest options)
  "A new array for a picture. It takes the options of MAKE-ARRAY."
  (values (lexpr-funcall #'make-array (list width height) options)))

(defun pixel-array-width (array) "The width of a picture." (array-dimension array 0))
(defun pixel-array-height (array) "The height of a picture." (array-dimension array 1))

;;; Hash tables

(defun maphash-return (function table)
  "A list of the results of a function on each key and value."
  (let ((results nil))
    (maphash #'(lambda (key value) (push (funcall function key value) results)) table)
    (nreverse results)))

(defun modify-hash (key table function &rest arguments)
  "Stores under a key what a function returns for the key, its value, whether it had one, and more arguments."
  (multiple-value-bind (value found-p) (gethash key table)
    (puthash key (lexpr-funcall function key value found-p arguments) table)))
