;;; -*- Mode: Lisp; Package: Compiler; Base: 10; Requires: file-compiler -*-
;;; Putting data in QFASL files (section 16.8).

(si:public sys:dump-forms-to-file)

(defvar *symbols-to-dump* nil "The symbols that FASD-FILE-SYMBOLS-PROPERTIES has yet to process.")

(defun fasd-form (object)
  "A form that makes an object again, for one that a QFASL file has no other way to hold."
  (cond ((and (arrayp object) (eq (named-structure-p object) 'load-time-value)) (aref object 1))
        ((and (eq (data-type object) 'dtp-instance) (get-handler-for object ':fasd-form))
         (funcall object ':fasd-form))
        ((eq (data-type object) 'dtp-instance)
         (ferror nil "~S cannot go into a QFASL file: it does not handle :FASD-FORM" object))
        (t (ferror nil "~S cannot go into a QFASL file" object))))

(defun sys:dump-forms-to-file (filename forms &optional attribute-list)
  "Writes a QFASL file that evaluates some forms. The attributes, such as :PACKAGE, alternate with their values."
  (let* ((pathname (qfasl-pathname filename fs:load-pathname-defaults))
         (name (si:host-file-name pathname ':out))
         (attributes (loop for (key value) on attribute-list by 'cddr
                           collect (cons (string key) (attribute-text value))))
         (package (if (assoc "PACKAGE" attributes) (pkg-find-package (cdr (assoc "PACKAGE" attributes))) package)))
    (si:%write-qfasl-file name (loop for form in forms as line from 1 collect (cons line form)) name attributes nil)
    pathname))

(defun attribute-text (value)
  (cond ((fixp value) (format nil "~D" value))
        ((eq (named-structure-p value) 'package) (pkg-name value))
        (t (string value))))

(defun fasd-symbol-value (filename symbol)
  "Writes a QFASL file that sets a symbol to the value that it has now."
  (sys:dump-forms-to-file filename `((set ',symbol ',(symeval symbol)))))

(defun fasd-font (name)
  "Writes the array that is the value of a symbol to a QFASL file named after it."
  (check-arg name (and (symbolp name) (boundp name) (arrayp (symeval name))) "the name of a font")
  (fasd-symbol-value (string-downcase (get-pname name)) name))

(defun fasd-symbol-push (symbol)
  "Adds to the symbols that FASD-FILE-SYMBOLS-PROPERTIES will process."
  (setq *symbols-to-dump* (nconc *symbols-to-dump* (list symbol))))

(defun fasd-file-symbols-properties (filename symbols properties dump-values-p dump-functions-p new-symbol-function)
  "Writes a QFASL file that restores some properties of some symbols, and perhaps their values and definitions."
  (let ((*symbols-to-dump* (copylist symbols))
        (dumped (make-hash-table))
        (seen (make-hash-table))
        (forms nil))
    (dolist (symbol symbols) (puthash symbol t seen))
    (loop while *symbols-to-dump*
          as symbol = (pop *symbols-to-dump*)
          unless (swaphash symbol t dumped)
            do (dolist (form (symbol-restoring-forms symbol properties dump-values-p dump-functions-p))
                 (push form forms)
                 (if new-symbol-function (visit-new-symbols (cadr (caddr form)) seen new-symbol-function))))
    (sys:dump-forms-to-file filename (nreverse forms))))

(defun symbol-restoring-forms (symbol properties values-p functions-p)
  "In each form the second argument is the data, quoted."
  `(,@(and values-p (boundp symbol) (not (si:constant-form-p symbol)) `((set ',symbol ',(symeval symbol))))
    ,@(and functions-p (fboundp symbol) `((fdefine ',symbol ',(fsymeval symbol))))
    ,@(loop for (indicator value) on (plist symbol) by 'cddr
            when (memq indicator properties) collect `(putprop ',symbol ',value ',indicator))))

(defun visit-new-symbols (data seen function)
  (do ((pending (list data))) ((null pending))
    (let ((object (pop pending)))
      (cond ((or (null object) (numberp object) (swaphash object t seen)))
            ((symbolp object) (funcall function object))
            ((listp object) (setq pending (list* (car object) (cdr object) pending)))
            ((and (arrayp object) (neq (named-structure-p object) 'package))
             (setq pending (append (and (array-has-leader-p object) (list-array-leader object))
                                   (and (memq (array-type object) '(art-q art-q-list)) (listarray object))
                                   pending)))))))
