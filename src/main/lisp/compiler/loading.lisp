;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: functions setf file-property-lists -*-
;;; Loading files (section 21.9.1).

(si:public load readfile fasload)

(defvar *installed-files* (make-equal-hash-table)
  "For MAKE-SYSTEM: maps the true name of each file that has been loaded to the stamp that it had then.")

(defun host-file-p (name)
  (let ((properties (and name (%file-properties name))))
    (and properties (not (get properties ':directory)))))

(defun pathnames-to-try (file defaults types)
  (let ((merged (fs:merge-pathname-defaults file defaults)))
    (if (funcall (fs:parse-pathname file nil defaults) ':type)
        (list merged)
      (append (mapcar #'(lambda (type) (funcall merged ':new-type type)) types) (list merged)))))

(defun file-to-load (file types set-default-p)
  "The pathname of a file. With no type it gets the first of some that exists; with no directory, it may be the working one's."
  (let* ((choices (append (pathnames-to-try file fs:load-pathname-defaults types) (pathnames-to-try file nil types)))
         (found (car (or (some choices #'(lambda (choice) (host-file-p (fs:find-host-name choice ':in))))
                         (last choices)))))
    (if set-default-p (fs:set-default-pathname found fs:load-pathname-defaults))
    found))

(defun source-file-bindings (source attributes)
  "An alist of what is bound while a file is loaded or compiled, besides the package, readtable and input radix."
  (let* ((pathname (funcall (host-name-to-pathname source) ':generic-pathname))
         (line (format nil "-*- ~{~A: ~A; ~}-*-" (mapcan #'(lambda (entry) (list (car entry) (cdr entry))) attributes)))
         (properties (and attributes (fs:parse-property-list line))))
    (fs:store-file-properties pathname (loop for (name value) on properties by 'cddr
                                             unless (eq name ':package) nconc (list name value)))
    (multiple-value-bind (variables values) (fs:file-property-bindings pathname)
      (fs:store-file-properties pathname properties)
      `((fdefine-file-pathname . ,pathname)
        (local-declarations . nil)
        (*load-time-evaluator* . eval)
        (fs:this-is-a-patch-file . nil)
        ,@(loop for variable in variables and value in values unless (eq variable 'ibase) collect (cons variable value))))))

(defun load-pathname (pathname qfasl-p pkg no-message-p)
  (let ((name (host-file-name pathname))
        (prelude #'(lambda (source attributes)
                     (unless no-message-p
                       (format t "~&Loading file ~A into package ~A~%" pathname (pkg-name package)))
                     (source-file-bindings source attributes))))
    (let ((stamp (%file-stamp name)))
      (if qfasl-p (%load-qfasl-file name pkg prelude) (%read-source-file name pkg prelude))
      (puthash (car stamp) stamp *installed-files*))
    pathname))

(defun load (pathname &optional pkg nonexistent-ok dont-set-default no-msg-p)
  "Loads a QFASL file or a source file, and returns its pathname. With no type, it looks for them in that order."
  (let ((found (file-to-load pathname '("qfasl" "lisp") (not dont-set-default))))
    (when (or (not nonexistent-ok) (host-file-p (fs:find-host-name found ':in)))
      (load-pathname found (qfasl-file-p (host-file-name found) t) pkg (or pkg no-msg-p)))))

(defun readfile (pathname &optional pkg no-msg-p)
  "Interprets the forms of a source file."
  (load-pathname (file-to-load pathname '("lisp") t) nil pkg no-msg-p))

(defun fasload (pathname &optional pkg no-msg-p)
  "Loads a QFASL file."
  (load-pathname (file-to-load pathname '("qfasl") t) t pkg no-msg-p))
