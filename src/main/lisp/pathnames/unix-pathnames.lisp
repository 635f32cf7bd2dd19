;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: pathnames -*-
;;; Names on the local host: /directory/name.type.version. Every string that Unix allows
;;; parses to a pathname that names the same file. A directory is :ROOT, one level, a list of
;;; levels, or a list of :RELATIVE and levels.

(si:public)

(defflavor unix-pathname () (pathname))

(defun unix-case (component)
  "What was all in upper case for another host's sake is in lower case on Unix."
  (cond ((listp component) (mapcar #'unix-case component))
        ((and (stringp component) (same-text-p component (upper-case-text component))) (lower-case-text component))
        (t component)))

(defmethod (unix-pathname :foreign-component) (ignore value)
  (unix-case value))

(defmethod (unix-pathname :canonical-component) (key value)
  (selectq key
    (:device ':unspecific)
    (:directory (if (and (stringp value) (memq #// (text-codes value)))
                    (parse-directory (split-codes (text-codes value) #//))
                  value))
    (otherwise (flat-component value))))

(defmethod (unix-pathname :namelist-directory) (levels)
  (and levels (cons ':relative levels)))

(defun relative-directory-p (directory)
  (and (listp directory) (eq (car directory) ':relative)))

(defun merge-directories (directory default)
  (cond ((null directory) default)
        ((not (and (relative-directory-p directory) (or (component-list default) (eq default ':root)))) directory)
        ((relative-directory-p default) (append default (cdr directory)))
        (t (or (structured-component (append (component-list default) (cdr directory))) ':root))))

(defun parse-directory (parts)
  "The parts are the codes between slashes."
  (let ((levels (loop for part in parts
                      unless (or (null part) (equal part '(#/.)))
                        collect (if (equal part '(#/*)) ':wild (codes-text part)))))
    (cond ((null parts) nil)
          ((null (car parts)) (or (structured-component levels) ':root))
          ((equal (car parts) '(#/~)) (merge-directories (cons ':relative (cdr levels)) (home-directory)))
          (t (cons ':relative levels)))))

(defun directory-named (name)
  (parse-directory (split-codes (text-codes name) #//)))

(defvar *working-directory* nil "A cons of its name and its levels. A saved world may start in another.")

(defun working-directory ()
  (let ((name (si:%working-directory)))
    (unless (same-text-p name (car *working-directory*))
      (setq *working-directory* (cons name (directory-named name))))
    (cdr *working-directory*)))

(defun home-directory ()
  (directory-named (si:%home-directory)))

(defmethod (unix-pathname :parse-components) (text)
  (let* ((parts (split-codes (text-codes text) #//))
         (file-name (car (last parts))))
    (if (member file-name '((#/.) (#/. #/.)))
        (list ':unspecific (parse-directory parts) nil nil nil)
      (list* ':unspecific (parse-directory (butlast parts)) (split-file-name (codes-text file-name))))))

(defmethod (pathname :absolute-pathname) ()
  (if (relative-directory-p directory)
      (intern-pathname (get-host host) (list device (merge-directories directory (working-directory)) name type version))
    self))

(defmethod (unix-pathname :string-for-directory) ()
  (let ((levels (mapcar #'component-text (foreign-levels directory))))
    (cond ((not (relative-directory-p directory)) (and (or levels (eq directory ':root)) (format nil "//~{~A//~}" levels)))
          ((or (null levels) (equal (car levels) "~")) (format nil ".//~{~A//~}" levels))
          (t (format nil "~{~A//~}" levels)))))

(defmethod (unix-pathname :string-for-dired) ()
  (format nil "~@[~A~]~@[.~A~]~@[.~D~]" (component-text name) (component-text type) (and (fixp version) version)))

(defmethod (unix-pathname :string-for-host) ()
  (join-text (funcall self ':string-for-directory) (funcall self ':string-for-dired)))

(defmethod (unix-pathname :string-for-printing) ()
  "The host is left out, as other Unix programs expect, unless the name would then seem to be on another."
  (let ((text (funcall self ':string-for-host)))
    (if (and (not (local-name-p text)) (manifest-host text)) (join-text host ":" text) text)))

(defmethod (unix-pathname :string-for-editor) ()
  (format nil "~A~@[ ~A~]" (funcall self ':string-for-dired) (funcall self ':string-for-directory)))

(defmethod (unix-pathname :homedir) ()
  (funcall self ':new-pathname ':device ':unspecific ':directory (home-directory)))

(defmethod (unix-pathname :init-file) (program)
  (funcall self ':new-pathname ':name (unix-case program) ':type "init"))

(defun directory-pathname (pathname)
  "Takes the last part of a Unix name for a directory, whether or not a slash follows it."
  (if (funcall pathname ':name)
      (parse-pathname (join-text *local-host* ":" (funcall pathname ':string-for-host) "//"))
    pathname))
