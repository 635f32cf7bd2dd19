;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; The objects that later sharp-sign syntax stands for. The reader has read their parts.

(defvar *read-labels* nil
  "An alist from the number after a sharp sign to the object that it labels, or to a stand-in while that is being read.")

(defun read-later-object (character number parts)
  (selectq character
    (#/( (fillarray (make-array (or number (read-length parts))) parts))
    (#/* (fillarray (make-array (or number (string-length parts)) ':type 'art-1b)
                    (mapcar #'read-bit (listarray parts))))
    (#/A (read-array (or number 1) parts))
    (#/C (complex (car parts) (cadr parts)))
    (#/P (fs:parse-pathname parts))
    (#/S (read-structure (car parts) (cdr parts)))
    (#\left-horseshoe (read-printed-instance (reverse parts)))
    (#/= (read-label (read-label-entry number) parts))
    (#/# (cdr (read-label-entry number)))))

;;; Labels can make a list circular. COPYLIST refuses one, where LENGTH would never return.
(defun read-length (list)
  (length (copylist list)))

(defun read-bit (character)
  (unless (memq character '(#/0 #/1)) (ferror ':read-error "~C is not a bit" character))
  (- character #/0))

(defun read-array (rank rows)
  (let ((dimensions nil) (elements (list rows)))
    (dotimes (ignored rank)
      (push (read-length (car elements)) dimensions)
      (dolist (row elements)
        (unless (= (read-length row) (car dimensions)) (ferror ':read-error "The rows of ~S differ in length" rows)))
      (setq elements (mapcan #'copylist elements)))
    (fillarray (make-array (nreverse dimensions)) elements)))

(defun read-printed-instance (parts)
  (unless (and (string-search "PATHNAME" (car parts)) (stringp (cadr parts)))
    (ferror ':read-error "An object of type ~S cannot be read" (car parts)))
  (fs:parse-pathname (cadr parts)))

(defun read-structure (name slots)
  (let ((description (defstruct-named name)))
    (eval (defstruct-construct description
                               (mapcar #'(lambda (pair)
                                           (cons (defstruct-require-slot description (car pair)) `',(cdr pair)))
                                       (plist-pairs (copylist slots)))
                               nil))))

(defun read-begin-label (number)
  (setq *read-labels* (cons (cons number (gensym)) (delq (assq number *read-labels*) *read-labels*))))

(defun read-label-entry (number)
  (or (assq (or number 0) *read-labels*) (ferror ':read-error "No object has the label ~D" number)))

(defun read-label (entry object)
  (read-replace object (cdr entry) object (make-hash-table))
  (rplacd entry object)
  object)

(defun read-replace (new old tree seen)
  (do ((rest tree (cdr rest)))
      ((or (atom rest) (gethash rest seen)))
    (puthash rest t seen)
    (if (eq (car rest) old) (rplaca rest new) (read-replace new old (car rest) seen))
    (if (eq (cdr rest) old) (rplacd rest new))))
