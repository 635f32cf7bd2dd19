;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: file-names -*-
;;; The files of an ITS or TOPS-20 host, kept in a local directory as the archives of those
;;; systems keep them: root/directory/name.type.version, in lower case. A device other than
;;; the default is one more level, ending in a colon. Such a host's flavor handles
;;;   :STORED-NAMES                          the names that its file may have, less any number; and the version
;;;   :STORED-TYPE-AND-VERSION type number   the two components for a file that has been found

(si:public)

(defflavor mapped-pathname () (pathname))

(defun map-host (host directory)
  "Keeps the files of a host such as AI or EE in a local directory, or with nil nowhere."
  (or (typep (empty-pathname (get-host host)) 'mapped-pathname)
      (ferror nil "The host ~A cannot be mapped to a directory" host))
  (let ((root (and directory (anchored-pathname (directory-pathname (parse-pathname directory *local-host*))))))
    (when (and root (not (host-directory-p (funcall root ':string-for-host))))
      (ferror ':file-not-found "~A is not a directory" root))
    (setf (host-root (get-host host)) (and root (funcall root ':string-for-host)))
    root))

(defmethod (mapped-pathname :stored-levels) ()
  (append (and (stringp device) (not (equal device (host-device (get-host host)))) (list (join-text device ":")))
          (mapcar #'component-text (component-list directory))))

(defmethod (mapped-pathname :refusal) ()
  (cond ((null (host-root (get-host host)))
         (format nil "The file ~A cannot be reached: no directory stands for its host; see FS:MAP-HOST" self))
        ((loop for word in (append (funcall self ':stored-levels) (funcall self ':stored-names))
               thereis (or (memq #// (text-codes word)) (member word '("." ".."))))
         (format nil "The file ~A cannot be reached: its name would lead out of its directory" self))))

(defun stored-level (directory level)
  "An archive may be in either case."
  (or (loop for entry in (directory-entries directory)
            when (same-text-p (upper-case-text entry) (upper-case-text level)) return entry)
      (lower-case-text level)))

(defmethod (mapped-pathname :host-directories) ()
  (expand-directories (host-root (get-host host)) (funcall self ':stored-levels) #'upper-case-text #'stored-level))

(defmethod (mapped-pathname :host-file-name) (purpose)
  (let ((place (host-root (get-host host))))
    (dolist (level (funcall self ':stored-levels))
      (setq place (join-text place (stored-level place level) "//")))
    (multiple-value-bind (stems wanted) (funcall self ':stored-names)
      (let* ((files (file-versions place stems #'upper-case-text))
             (number (if (and (eq purpose ':out) (eq wanted ':newest))
                         (1+ (or (caar (last files)) 0))
                       (and (fixp wanted) wanted))))
        (join-text place (or (cdr (choose-version files (or number wanted)))
                             (format nil "~A~@[.~D~]" (lower-case-text (car stems)) number)))))))

(defmethod (mapped-pathname :pathname-of-host-name) (host-name &optional ignore)
  (let* ((levels (mapcar #'codes-text (split-codes (nthcdr (string-length (host-root (get-host host)))
                                                           (text-codes host-name))
                                                   #//)))
         (file (split-file-name (car (last levels))))
         (stored (funcall self ':stored-type-and-version (cadr file) (caddr file)))
         (device-p (and (cdr levels) (wild-match-p '(#/* #/:) (text-codes (car levels))))))
    (funcall self ':new-pathname
             ':device (if device-p (string-right-trim ":" (car levels)) (host-device (get-host host)))
             ':directory (butlast (if device-p (cdr levels) levels))
             ':name (car file) ':type (car stored) ':version (cadr stored))))
