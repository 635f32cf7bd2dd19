;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: directories -*-
;;; The later edition's functions on files and pathnames.

(si:public probe-file delete-file rename-file copy-file viewf file-length file-position file-write-date file-author
           directory pathname pathnamep truename namestring file-namestring directory-namestring make-pathname
           merge-pathnames pathname-host pathname-device pathname-directory pathname-name pathname-type
           pathname-version user-homedir-pathname *default-pathname-defaults*)

(defun pathname (thing)
  "The pathname for a string, symbol or file stream."
  (parse-pathname thing))

(defun pathnamep (object)
  "True of a pathname."
  (pathname-p object))

(defmacro define-pathname-readers (&rest entries)
  `(progn 'compile
          ,@(loop for (function message what) in entries
                  collect `(defun ,function (pathname)
                             ,(format nil "The ~A of a pathname." what)
                             (funcall (parse-pathname pathname) ',message)))))

(define-pathname-readers (pathname-host :host "host") (pathname-device :device "device")
                         (pathname-directory :directory "directory") (pathname-name :name "name")
                         (pathname-type :type "type") (pathname-version :version "version")
                         (namestring :string-for-printing "text")
                         (file-namestring :string-for-dired "text of the name, type and version"))

(defun directory-namestring (pathname)
  "The text of the device and directory of a pathname."
  (or (funcall (parse-pathname pathname) ':string-for-directory) ""))

(defun merge-pathnames (pathname &optional defaults (default-version ':newest))
  "Like FS:MERGE-PATHNAME-DEFAULTS, but a missing type comes from the defaults even if a name is given."
  (merge-pathname-defaults pathname defaults (funcall (default-pathname defaults) ':type) default-version))

(defun user-homedir-pathname (&optional host)
  "The pathname of the user's directory."
  (user-homedir host))

(defun truename (file)
  "The true name of a file that must exist."
  (if (closurep file) (funcall file ':truename) (car (file-properties file))))

(defun probe-file (pathname)
  "The true name of a file, or nil if there is none."
  (probef pathname))

(defun error-option (options)
  (si:check-option-list options '(:error))
  (si:option-value options ':error t))

(defun delete-file (file &rest options)
  "Deletes a file. With :ERROR NIL, a failure returns its message."
  (deletef file (error-option options)))

(defun rename-file (file new-name &rest options)
  "Renames a file, and returns its new pathname and its old and new true names."
  (let* ((new (merge-pathnames (anchored-pathname (parse-pathname new-name)) (file-pathname file)))
         (old-truename (probef file))
         (result (renamef file new (error-option options))))
    (if (stringp result) result (values new old-truename (probef new)))))

(defun copy-file (file new-name)
  "Copies the bytes of a file, and returns the true name of the copy."
  (with-open-file (from file '(:in :fixnum :byte-size 8))
    (funcall (with-open-file (to (file-pathname new-name (file-pathname file)) '(:out :fixnum :byte-size 8))
               (stream-copy-until-eof from to)
               to)
             ':truename)))

(defun viewf (file &optional (stream standard-output))
  "Prints a file."
  (with-open-file (from file) (stream-copy-until-eof from stream)))

(defun file-length (stream)
  "The length, in bytes, of the file that a stream is open to."
  (funcall stream ':length))

(defun file-position (stream &optional position)
  "How far a file stream has got; or moves an input stream to an index, :START or :END."
  (cond ((null position) (funcall stream ':read-pointer))
        (t (funcall stream ':set-pointer (selectq position (:start 0) (:end (file-length stream)) (otherwise position)))
           t)))

(defun file-write-date (file)
  "The universal time at which a file was last written."
  (get (file-properties file) ':creation-date))

(defun file-author (file)
  "The name of a file's owner."
  (get (file-properties file) ':author))

(defun directory (pathname)
  "The pathnames of the files that match one."
  (mapcar #'car (cdr (directory-list pathname))))
