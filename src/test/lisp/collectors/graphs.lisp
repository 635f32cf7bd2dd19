;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; Carries out the operations that GraphModel.java chooses, on some registers.

(defvar *registers* (make-array 32))
(defvar *held*)

(defmacro register (number) `(aref *registers* ,number))

;;; A stack group keeps one object deep in its stack and another in a binding,
;;; and trades the older for each that it is sent.
(defun hold (depth first second)
  (if (plusp depth)
      (list (hold (1- depth) first second) first)
      (let ((*held* second))
        (do ((sent (stack-group-return nil))) (nil)
          (psetq first *held*
                 *held* sent
                 sent first)
          (setq sent (stack-group-return sent))))))

(defun make-holder (depth first second)
  (let ((group (make-stack-group "holder")))
    (stack-group-preset group #'hold depth first second)
    (funcall group nil)
    group))

(defun perform (operation &optional a b c d)
  (selectq operation
    (fixnum (setf (register a) b))
    (flonum (setf (register a) (float b)))
    (cons (setf (register a) (cons (register b) (register c))))
    (list (setf (register a) (make-list c :initial-value (register b))))
    (car (setf (register a) (car (register b))))
    (cdr (setf (register a) (cdr (register b))))
    (rplaca (rplaca (register a) (register b)))
    (rplacd (rplacd (register a) (register b)))
    (vector (setf (register a) (make-array b)))
    (bytes (setf (register a) (make-array b :type 'art-8b)))
    (aref (setf (register a) (aref (register b) c)))
    (aset (aset (register c) (register a) b))
    (set-byte (aset c (register a) b))
    (grow (adjust-array-size (register a) b))
    (aloc (setf (register a) (aloc (register b) c)))
    (car-location (setf (register a) (car-location (register b))))
    (table (setf (register a) (make-hash-table)))
    (puthash (puthash (register b) (register c) (register a)))
    (gethash (setf (register a) (gethash (register c) (register b))))
    (remhash (remhash (register b) (register a)))
    (group (setf (register a) (make-holder b (register c) (register d))))
    (trade (setf (register a) (funcall (register b) (register c))))
    (litter (dotimes (i a) (make-list 100)))
    (collect (si:gc-step))
    (collect-all (gc-immediately))
    (digest (print-digest))
    (otherwise (ferror nil "No such operation as ~S" operation))))

(defun perform-file (name)
  (with-open-file (stream name)
    (do ((operation (read stream nil) (read stream nil)))
        ((null operation))
      (apply #'perform operation))))

;;; The digest numbers objects breadth first, so it tells sharing from copying.

(defvar *numbers*)
(defvar *queue*)
(defvar *sum*)

(defun mix (number)
  (setq *sum* (\ (+ (* *sum* 31) number) 1000000007)))

(defun mix-reference (object depth)
  (cond ((null object) (mix 1))
        ((fixp object) (mix 2) (mix object))
        ((floatp object) (mix 3) (mix (fix object)))
        ((locativep object)
         (mix 4)
         (if (plusp depth) (mix-reference (car object) (1- depth))))
        (t (mix 5)
           (mix (or (gethash object *numbers*)
                    (puthash object (array-push-extend *queue* object) *numbers*))))))

(defun mix-parts (object)
  (cond ((listp object) (mix-reference (car object) 2) (mix-reference (cdr object) 2))
        ((not (arrayp object)) (mix 6))
        ((named-structure-p object)
         (maphash #'(lambda (key value)
                      (mix-reference key 2)
                      (mix-reference value 2)
                      (mix-reference (gethash key object) 2))
                  object))
        (t (dotimes (i (array-length object))
             (mix-reference (aref object i) 2)))))

(defun print-digest ()
  (let ((*numbers* (make-hash-table))
        (*queue* (make-array 16 :leader-list '(0)))
        (*sum* 0))
    (mix-reference *registers* 0)
    (do ((i 0 (1+ i)))
        ((= i (array-active-length *queue*)) (format t "~&~D objects, sum ~D~%" i *sum*))
      (mix-parts (aref *queue* i)))))
