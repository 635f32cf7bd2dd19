;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: files -*-
;;; Listing directories, the properties of files, and completing their names (section 21.10).

(si:public)

(defconst *settable-properties* '(:creation-date :reference-date :author))

(defun option-keywords (options allowed)
  (loop for option in options
        collect (or (and (symbolp option) (car (memq (si:keyword-named option) allowed)))
                    (ferror nil "~S is not one of the options ~{~S~^, ~}" option allowed))))

(defun wild-pathname (thing)
  "The physical pathname to list, in which a missing name, type or version is wild."
  (let ((given (parse-pathname thing)))
    (funcall (merge-pathname-defaults (if (funcall given ':name) given (funcall given ':new-name ':wild))
                                      nil ':wild ':wild)
             ':translated-pathname)))

(defmethod (pathname :matches-file-p) (file)
  (and (component-matches-p name (funcall file ':name))
       (component-matches-p type (funcall file ':type))
       (or (not (fixp version)) (eq version (funcall file ':version)))))

(defmethod (unix-pathname :matches-file-p) (file)
  "A star may also take in dots, as it does for the shell."
  (or (component-matches-p (funcall self ':string-for-dired) (funcall file ':string-for-dired))
      (and (component-matches-p name (component-text (funcall file ':name)))
           (component-matches-p type (funcall file ':type))
           (or (not (fixp version)) (eq version (funcall file ':version))))))

(defun version-chosen-p (pattern file entries)
  "Whether a listed file is the newest or oldest of its name and type, if the pattern asks for that."
  (let ((better (cdr (assq (funcall pattern ':version) '((:newest . >) (:oldest . <))))))
    (or (null better)
        (not (fixp (funcall file ':version)))
        (loop for (other) in entries
              never (and (equal (butlast (funcall other ':components)) (butlast (funcall file ':components)))
                         (fixp (funcall other ':version))
                         (funcall better (funcall other ':version) (funcall file ':version)))))))

(defun list-one-directory (pattern directory)
  (si:with-file-result (listing (si:%directory-entries directory))
    (cons t (loop for entry in (cdr listing)
                  for name = (join-text directory entry)
                  for file = (funcall pattern ':pathname-of-host-name name)
                  when (funcall pattern ':matches-file-p file)
                    collect (cons file (cdr (si:%file-properties name)))))))

(defun list-files (pattern)
  "Like a file primitive, returns t and then the entries, or else nil, a message and a condition."
  (if (funcall pattern ':refusal)
      (find-host-name pattern ':in)
    (let ((entries nil))
      (dolist (directory (funcall pattern ':host-directories)
                         (cons t (loop for entry in entries
                                       when (version-chosen-p pattern (car entry) entries) collect entry)))
        (multiple-value-bind (listing message condition) (list-one-directory pattern directory)
          (or listing (return nil message condition))
          (setq entries (nconc entries (cdr listing))))))))

(defun directory-list (pathname &rest options)
  "A list of (pathname . properties) for each file that matches, after one with nil for the file system itself."
  (let* ((error-p (not (memq ':noerror (option-keywords options '(:noerror :deleted :sorted)))))
         (listing (si:file-operation (list-files (wild-pathname pathname)) error-p)))
    (if (stringp listing)
        listing
      (cons (list nil ':settable-properties (copylist *settable-properties*)) (cdr listing)))))

(defun file-properties (pathname &optional (error-p t))
  "A list of a file's true name and then its properties. If ERROR-P is nil, a failure returns its message."
  (si:file-operation (si:find-file-properties (file-pathname pathname)) error-p))

(defun change-file-properties (pathname error-p &rest properties)
  "Sets a file's :CREATION-DATE, :REFERENCE-DATE or :AUTHOR. Returns t, or if ERROR-P is nil perhaps a message."
  (let ((fixed (loop for (property) on properties by 'cddr
                     unless (memq (si:keyword-named property) *settable-properties*) return property)))
    (si:file-operation
     (if fixed
         (values nil (format nil "The ~S of the file ~A cannot be changed" fixed pathname) ':file-error)
       (si:with-file-result (name (find-host-name (file-pathname pathname) ':change))
         (lexpr-funcall #'si:%change-file name
                        (loop for property in *settable-properties*
                              collect (si:option-value properties property nil)))))
     error-p)))

(defun create-directory (pathname &rest options)
  "Makes a pathname's directory and any above it. Returns t, or with :ERROR NIL perhaps a message."
  (si:check-option-list options '(:error))
  (si:file-operation (si:with-file-result (name (find-host-name (file-pathname pathname) ':change))
                       (si:%create-directory (codes-text (nreverse (memq #// (nreverse (text-codes name)))))))
                     (si:option-value options ':error t)))

;;; Completion

(defun common-prefix (texts)
  (let ((prefix (text-codes (car texts))))
    (dolist (text (cdr texts) (codes-text prefix))
      (setq prefix (loop for code in prefix
                         for other in (text-codes text)
                         while (= code other)
                         collect code)))))

(defun completions (given place type)
  "The files, less their versions, that begin as a pathname does. Those of the default type hide the others."
  (let* ((key (if (stringp (funcall given ':type)) ':type ':name))
         (pattern (funcall place ':new-pathname ':name (funcall given ':name) ':type ':wild ':version ':wild))
         (files nil))
    (dolist (entry (cdr (list-files (funcall (funcall pattern ':new-pathname key
                                                      (join-text (component-text (funcall given key)) "*"))
                                             ':translated-pathname))))
      (let ((file (funcall place ':new-pathname ':name (funcall (car entry) ':name) ':type (funcall (car entry) ':type))))
        (or (memq file files) (push file files))))
    (or (and (eq key ':name) (subset #'(lambda (file) (type-among-p (funcall file ':type) (list type))) files))
        files)))

(defun complete-pathname (defaults string type version &rest options)
  "Extends a partial file name as far as is certain. The second value is :OLD, :NEW or nil for what it then names."
  (let* ((keys (option-keywords options '(:deleted :read :in :print :write :out :old :new-ok)))
         (given (parse-pathname string nil defaults))
         (merged (merge-pathname-defaults given defaults type version))
         (files (completions given merged type))
         (exact (loop for file in files
                      when (and (stringp (funcall given ':name))
                                (same-text-p (funcall file ':name) (funcall given ':name))
                                (eq file merged))
                        return file)))
    (cond ((or exact (and files (null (cdr files)))) (values (string (or exact (car files))) ':old))
          (files (values (string (partial-completion files)) nil))
          ((loop for key in keys thereis (memq key '(:new-ok :print :write :out))) (values (string merged) ':new))
          (t (values string nil)))))

(defun partial-completion (files)
  (let ((name (common-prefix (loop for file in files collect (component-text (funcall file ':name)))))
        (type (common-prefix (loop for file in files collect (or (component-text (funcall file ':type)) "")))))
    (funcall (car files) ':new-pathname ':name name ':version nil
             ':type (and (plusp (string-length type))
                         (loop for file in files always (same-text-p (funcall file ':name) name))
                         type))))
