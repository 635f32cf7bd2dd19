;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: make-system -*-
;;; The files of a patchable system (section 24.7.2). One holds the latest major version. Each
;;; major version has a directory: a list of its status and then (minor description author) for
;;; each patch, where the description is nil until the patch is finished.

(si:public)

(defconst *system-statuses*
  '((:experimental "Experimental " "Exp ") (:released "" "") (:obsolete "Obsolete " "Obs ") (:broken "Broken " "Broke "))
  "Each with the words that go before a system's name, in full and in brief.")

(defun checked-system-status (status)
  (or (and (symbolp status) (car (assq (keyword-named status) *system-statuses*)))
      (wrong-type status "one of :EXPERIMENTAL, :RELEASED, :OBSOLETE and :BROKEN")))

;;; Names

(defun patch-pathname (system &optional major minor (type "lisp"))
  "Names a patch; with no MINOR, the directory of a major version; with no MAJOR, the file that has the latest."
  (let* ((shared-p (neq (system-patchable system) t))
         (place (if shared-p (system-patchable system) (system-pathname-default system)))
         (its-p (typep (send place ':translated-pathname) 'fs:its-pathname)))
    (send place ':new-pathname
          ':name (if its-p
                     (its-patch-name system shared-p major minor)
                   (format nil "~A~@[-~D~]~@[-~D~]" (if shared-p (string-downcase (system-name system)) "patch") major minor))
          ':type (cond (minor type) (its-p "(PDIR)") (shared-p "patch-directory") (t "directory"))
          ':version ':newest)))

(defun its-patch-name (system shared-p major minor)
  "ITS allows six characters."
  (let ((short (if shared-p (or (system-short-name system) (system-name system)) "PAT")))
    (cond ((null major) (if shared-p (system-name system) "PATCH"))
          ((null minor) (format nil "~A~D" (substring short 0 (min 3 (string-length short))) (remainder major 1000)))
          (shared-p (format nil "~D.~D" (remainder major 1000) minor))
          (t (format nil "P~D.~D" (remainder major 100) minor)))))

;;; Contents

(defmacro with-patch-syntax (&body body)
  `(let ((base 10) (ibase 10) (*nopoint t) (prinlevel nil) (prinlength nil) (package (pkg-find-package "USER")))
     ,@body))

(defun read-patch-data (pathname valid-p what)
  (let ((data (with-open-file (stream pathname ':in) (with-patch-syntax (read stream nil)))))
    (if (funcall valid-p data) data (ferror nil "The file ~A does not hold ~A" pathname what))))

(defun latest-major-version (system)
  "Nil if the system has never been made."
  (and (probef (patch-pathname system)) (read-patch-data (patch-pathname system) #'fixp "a version number")))

(defun patch-directory-p (data)
  (and (listp data) (assq (car data) *system-statuses*)
       (every (cdr data) #'(lambda (patch) (and (listp patch) (fixp (car patch)))))))

(defun read-patch-directory (system major)
  (read-patch-data (patch-pathname system major) #'patch-directory-p "a status and a list of patches"))

(defun write-patch-directory (system major directory)
  (with-open-file (stream (patch-pathname system major) ':out)
    (with-patch-syntax
      (format stream ";;; The status of ~A ~D, and its patches, in decimal.~%(~S~%~{ ~S~%~} )~%"
              (system-title system) major (car directory) (cdr directory)))))

(defun increment-major-version (system)
  "The directory comes first, so that no version is announced without one."
  (let ((major (1+ (or (latest-major-version system) 0))))
    (write-patch-directory system major (list (system-initial-status system)))
    (with-open-file (stream (patch-pathname system) ':out)
      (format stream ";;; The latest major version of ~A, in decimal.~%~D~%" (system-title system) major))
    major))
