;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: pathname-defaults -*-
;;; The crossings between pathnames and the strings by which Unix knows files, here called
;;; host names. A physical pathname handles
;;;   :REFUSAL                             nil, or a message saying why it can have no host name
;;;   :HOST-FILE-NAME purpose              its host name, for :IN, for :OUT, or to :CHANGE the file
;;;   :HOST-DIRECTORIES                    the host names of the directories that it matches
;;;   :PATHNAME-OF-HOST-NAME name [real]   the true name of a file that was found through it

(si:public)

(defun file-pathname (file &optional defaults)
  "The pathname that a file operation uses. The name of a Unix directory is left without a file's."
  (let ((given (anchored-pathname (parse-pathname file nil defaults))))
    (merge-pathname-defaults (if (and (typep given 'unix-pathname) (funcall given ':directory)
                                      (null (funcall given ':name)) (null (funcall given ':type)))
                                 (funcall given ':new-name ':unspecific)
                               given)
                             defaults)))

(defun find-host-name (pathname purpose)
  "Answers as the file primitives do: with a host name, or with nil, a message and a condition."
  (let* ((physical (funcall pathname ':translated-pathname))
         (refusal (funcall physical ':refusal)))
    (if refusal (values nil refusal ':file-not-found) (funcall physical ':host-file-name purpose))))

(defun si:host-file-name (file &optional (purpose ':in))
  "The host name of a file given by a pathname or its text. The purpose :OUT may choose a new version."
  (multiple-value-bind (name message condition) (find-host-name (file-pathname file) purpose)
    (or name (ferror condition "~A" message))))

(defun si:host-name-to-pathname (name)
  "The pathname, with no component missing, for a host name."
  (let* ((host (get-host *local-host*))
         (parts (funcall (empty-pathname host) ':parse-components (if (local-name-p name) name (join-text ".//" name)))))
    (intern-pathname host (list (first parts) (merge-directories (second parts) (working-directory))
                                (or (third parts) ':unspecific) (or (fourth parts) ':unspecific)
                                (or (fifth parts) ':newest)))))

(defun true-pathname (pathname name real-name)
  (funcall (funcall pathname ':translated-pathname) ':pathname-of-host-name name real-name))

(defun directory-entries (directory)
  (cdr (si:%directory-entries directory)))

(defun host-directory-p (name)
  (get (or (si:%file-properties name) '(nil)) ':directory))

(defun expand-directories (start levels fold find-level)
  "The directories that some levels lead to. Wild ones are compared with what FOLD makes of each entry."
  (cond ((null levels) (list start))
        ((memq #/* (text-codes (car levels)))
         (loop for entry in (directory-entries start)
               when (and (component-matches-p (car levels) (funcall fold entry))
                         (host-directory-p (join-text start entry)))
                 nconc (subset #'host-directory-p
                               (expand-directories (join-text start entry "//") (cdr levels) fold find-level))))
        (t (expand-directories (join-text start (funcall find-level start (car levels)) "//")
                               (cdr levels) fold find-level))))

(defun file-versions (directory stems fold)
  "A list of (version . entry) for the files with one of some names. Those with no version come first, with nil."
  (let ((wanted (loop for stem in stems collect (text-codes (funcall fold stem)))))
    (stable-sort (loop for stem in wanted
                       nconc (loop for entry in (directory-entries directory)
                                   nconc (multiple-value-bind (codes version) (split-version (funcall fold entry))
                                           (and (equal codes stem) (list (cons version entry))))))
                 #'(lambda (a b) (< (or (car a) 0) (or (car b) 0))))))

(defun choose-version (files version)
  (let ((numbered (subset #'car files)))
    (cond ((fixp version) (assq version files))
          ((and numbered (eq version ':oldest)) (car numbered))
          ((and numbered (eq version ':newest)) (car (last numbered)))
          (t (or (assq nil files) (car (last numbered)))))))

(defmethod (unix-pathname :refusal) ()
  nil)

(defmethod (unix-pathname :host-file-name) (purpose)
  "A number may end any Unix name for any reason, so only a missing program or text is looked for under one."
  (let ((plain (funcall self ':string-for-host))
        (place (or (funcall self ':string-for-directory) ".//")))
    (or (and (eq purpose ':in)
             (or (eq version ':oldest)
                 (and (eq version ':newest) (stringp type) (type-among-p type *known-types*)
                      (not (si:%file-properties plain))))
             (let ((file (choose-version (file-versions place (list (funcall self ':string-for-dired)) #'join-text)
                                         version)))
               (and file (join-text place (cdr file)))))
        plain)))

(defmethod (unix-pathname :host-directories) ()
  (expand-directories (if (or (null directory) (relative-directory-p directory)) ".//" "//")
                      (mapcar #'component-text (foreign-levels directory))
                      #'join-text
                      #'(lambda (ignore level) level)))

(defmethod (unix-pathname :pathname-of-host-name) (host-name &optional real-name)
  (si:host-name-to-pathname (or real-name host-name)))
