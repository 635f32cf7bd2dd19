;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: functions setf file-property-lists -*-
;;; Loading files (section 21.9.1).

(si:public load readfile fasload)

(defun host-name-type-index (name)
  "Where the dot before the type is in one of the host's file names, or nil."
  (let ((dot (string-reverse-search-char #/. name)))
    (and dot (> dot (1+ (or (string-reverse-search-char #// name) -1))) dot)))

(defun host-name-with-type (name type)
  (string-append (substring name 0 (host-name-type-index name)) "." type))

(defun host-file-p (name)
  (let ((properties (%file-properties name)))
    (and properties (not (get properties ':directory)))))

(defun file-to-load (pathname types set-default-p)
  "The host's name for a file. One that has no type gets the first of some types with which it exists."
  set-default-p
  (let ((name (host-file-name pathname)))
    (or (and (null (host-name-type-index name))
             (dolist (type types)
               (if (host-file-p (host-name-with-type name type)) (return (host-name-with-type name type)))))
        name)))

(defun file-attribute (name attributes)
  (cdr (assoc name attributes)))

(defun source-file-bindings (source attributes)
  "An alist of what is bound, besides the package and radix, while a file is loaded or compiled."
  `((fdefine-file-pathname . ,(host-name-to-pathname source))
    (local-declarations . nil)
    (*load-time-evaluator* . eval)
    (fs:this-is-a-patch-file . ,(not (member (file-attribute "PATCH-FILE" attributes) '(nil "NIL"))))))

(defun load-host-file (name qfasl-p pkg no-message-p)
  (let ((prelude #'(lambda (source attributes)
                     (unless no-message-p
                       (format t "~&Loading file ~A into package ~A~%" name (aref package 1)))
                     (source-file-bindings source attributes))))
    (if qfasl-p (%load-qfasl-file name pkg prelude) (%read-source-file name pkg prelude))
    (host-name-to-pathname name)))

(defun load (pathname &optional pkg nonexistent-ok dont-set-default no-msg-p)
  "Loads a QFASL file or a source file, and returns its pathname. With no type, it looks for them in that order."
  (let ((name (file-to-load pathname '("qfasl" "lisp") (not dont-set-default))))
    (and (or (not nonexistent-ok) (host-file-p name))
         (load-host-file name (qfasl-file-p name t) pkg (or pkg no-msg-p)))))

(defun readfile (pathname &optional pkg no-msg-p)
  "Interprets the forms of a source file."
  (load-host-file (file-to-load pathname '("lisp") t) nil pkg no-msg-p))

(defun fasload (pathname &optional pkg no-msg-p)
  "Loads a QFASL file."
  (load-host-file (file-to-load pathname '("qfasl") t) t pkg no-msg-p))
