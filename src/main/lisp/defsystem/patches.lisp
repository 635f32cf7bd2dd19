;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: patch-files -*-
;;; The versions of the systems in this world, and loading and making patches (section 24.7).

(si:public print-system-modifications load-patches)

(define-record installation
  system
  major
  status
  patches)                              ;Those loaded, the latest first, as their directory has them.

(defun new-installation (system major status)
  (let ((installation (make-installation)))
    (setf (installation-system installation) system
          (installation-major installation) major
          (installation-status installation) status)
    installation))

(defvar *installations*
  (let ((system (new-system-record)))
    (setf (system-name system) "System")
    (list (new-installation system 1 ':released)))
  "The patchable systems that have been loaded, after Lispm itself.")

(defun installation-minor (installation)
  (or (caar (installation-patches installation)) 0))

(defun find-installation (name)
  (car (some *installations* #'(lambda (each) (system-named-p (installation-system each) name)))))

(defun require-installation (name)
  (or (find-installation name) (ferror nil "No patchable system named ~A has been loaded" name)))

;;; What MAKE-SYSTEM does for a patchable system

(defun plan-version-changes (system)
  (let* ((latest (latest-major-version system))
         (installed (find-installation (system-name system)))
         (increment-p (or (eq *increment-patch* t)
                          (and *increment-patch* (memq ':compile *top-level-transformations*))
                          (not (or latest *noload-p*)))))
    (when increment-p
      (push (new-task 'increment-major-version (list system) (conjugate-verb "Increase")
                      (format nil "the major version of ~A" (system-title system)))
            *tasks*))
    (when (and (not *noload-p*) (or increment-p (null installed) (> latest (installation-major installed))))
      (push (new-task 'install-system (list system) (conjugate-verb "Note")
                      (format nil "that the latest version of ~A is loaded" (system-title system)))
            *tasks*))))

(defun install-system (system)
  (let ((major (latest-major-version system)))
    (when major
      (setq *installations*
            (append (remq (find-installation (system-name system)) *installations*)
                    (list (new-installation system major (car (read-patch-directory system major)))))))))

;;; Versions

(defun get-system-version (&optional (system "System"))
  "The major and minor versions of a system in this world, and its status; or nil."
  (let ((installation (find-installation system)))
    (and installation
         (values (installation-major installation) (installation-minor installation) (installation-status installation)))))

(defun version-text (installation brief-p)
  (let ((system (installation-system installation))
        (status (assq (installation-status installation) *system-statuses*)))
    (format nil "~A~@[~A ~]~D.~D"
            (if brief-p (caddr status) (cadr status))
            (cond ((not brief-p) (system-title system))
                  ((system-patchable system) (or (system-short-name system) (system-title system))))
            (installation-major installation) (installation-minor installation))))

(defun system-version-info (&optional brief-p)
  "A string that gives the version of each patchable system in this world."
  (format nil (if brief-p "~{~A~^ ~}" "~{~A~^, ~}")
          (loop for installation in *installations*
                unless (and brief-p (system-not-in-disk-label-p (installation-system installation)))
                  collect (version-text installation brief-p))))

(defun patch-text (installation patch)
  (format nil "~D.~D~@[ (~A)~]: ~A" (installation-major installation) (car patch) (caddr patch) (cadr patch)))

(defun print-system-modifications (&rest system-names)
  "Lists the patches that have been loaded for some systems, or for all."
  (dolist (installation (if system-names (mapcar #'require-installation system-names) *installations*))
    (format t "~&~A~:[ has no patches~;~]~%" (version-text installation nil) (installation-patches installation))
    (dolist (patch (reverse (installation-patches installation)))
      (format t "  ~A~%" (patch-text installation patch)))))

(defun patchable-system (name)
  (let ((system (if (find-installation name) (installation-system (find-installation name)) (find-system-named name))))
    (if (system-patchable system) system (ferror nil "The system ~A is not patchable" name))))

(defun set-system-status (system status &optional major-version)
  "Changes the status of a major version of a system, by default the one that is loaded."
  (let ((status (checked-system-status status))
        (installation (find-installation system))
        (major (or major-version (installation-major (require-installation system))))
        (system (patchable-system system)))
    (write-patch-directory system major (cons status (cdr (read-patch-directory system major))))
    (if (and installation (= major (installation-major installation))) (setf (installation-status installation) status))
    status))

;;; Loading patches

(defun load-patches (&rest options)
  "Brings the patchable systems up to their latest minor versions, and says whether it loaded anything."
  (let ((installations *installations*) (selective-p t) (verbose-p t) (loaded-p nil))
    (do () ((null options))
      (let ((option (pop options)))
        (selectq (and (symbolp option) (keyword-named option))
          (:systems (setq installations (mapcar #'require-installation (pop options))))
          (:verbose (setq verbose-p t))
          (:selective (setq selective-p t))
          (:noselective (setq selective-p nil))
          (:silent (setq selective-p nil verbose-p nil))
          (otherwise (ferror nil "~S is not an option of LOAD-PATCHES" option)))))
    (dolist (installation installations loaded-p)
      (let ((minor (installation-minor installation)))
        (if (system-patchable (installation-system installation)) (update-installation installation selective-p verbose-p))
        (if (> (installation-minor installation) minor) (setq loaded-p t))))))

(defun update-installation (installation selective-p verbose-p)
  "Stops at a patch that is refused or unfinished, since each builds on those before."
  (let* ((system (installation-system installation))
         (major (installation-major installation))
         (directory (read-patch-directory system major)))
    (setf (installation-status installation) (car directory))
    (dolist (patch (subset #'(lambda (patch) (> (car patch) (installation-minor installation))) (cdr directory)))
      (unless (cadr patch)
        (if verbose-p (format t "~&Patch ~D.~D of ~A is not finished~%" major (car patch) (system-title system)))
        (return nil))
      (cond (selective-p
             (selectq (fquery '(:choices (((t "Yes.") #/Y #\space) ((nil "No.") #/N #\rubout) ((:proceed "Proceed.") #/P)))
                              "~A ~A~%Load it? " (system-title system) (patch-text installation patch))
               ((nil) (return nil))
               (:proceed (setq selective-p nil))))
            (verbose-p (format t "~&Loading ~A ~A~%" (system-title system) (patch-text installation patch))))
      (let ((inhibit-fdefine-warnings t))
        (fasload (patch-pathname system major (car patch) "qfasl") nil t))
      (push patch (installation-patches installation)))))

;;; Making patches, for which the Lisp Machine had two commands in its editor

(defvar *open-patch* nil "The system, major version and minor version of the patch that is being made, or nil.")

(defun start-patch (installation)
  (let* ((system (installation-system installation))
         (major (installation-major installation))
         (directory (read-patch-directory system major))
         (minor (1+ (loop for patch in (cons '(0) (cdr directory)) maximize (car patch)))))
    (write-patch-directory system major (append directory `((,minor nil ,(fs:user-name)))))
    (with-open-file (stream (patch-pathname system major minor) ':out)
      (format stream ";;; -*- Mode: Lisp; Package: ~A; Base: 10; Patch-File: Yes -*-~%;;; Patch ~D.~D of ~A~%"
              (patch-package-name system) major minor (system-title system)))
    (list system major minor)))

(defun patch-package-name (system)
  (string (or (system-package system) "USER")))

(defun add-patch (system-name &rest forms)
  "Adds forms to the patch that is being made, reserving a minor version first if need be. Returns its pathname."
  (let ((system (patchable-system system-name)))
    (or *open-patch* (setq *open-patch* (start-patch (require-installation system-name))))
    (unless (eq system (car *open-patch*))
      (ferror nil "The patch of ~A must be finished first" (system-title (car *open-patch*))))
    (let ((pathname (apply #'patch-pathname *open-patch*)))
      (with-open-file (stream pathname ':direction ':output ':if-exists ':append)
        (with-patch-syntax
          (let ((package (pkg-find-package (patch-package-name system))))
            (format stream "~{~%~S~%~}" forms))))
      pathname)))

(defun finish-patch (description)
  "Compiles the patch that is being made, and offers it to LOAD-PATCHES. Returns its minor version."
  (check-arg description stringp "a string")
  (or *open-patch* (ferror nil "No patch is being made"))
  (multiple-value-bind (system major minor) (values-list *open-patch*)
    (qc-file (patch-pathname system major minor) (patch-pathname system major minor "qfasl"))
    (let ((directory (read-patch-directory system major)))
      (rplaca (cdr (or (assq minor (cdr directory))
                       (ferror nil "Patch ~D.~D of ~A is no longer reserved" major minor (system-title system))))
              description)
      (write-patch-directory system major directory))
    (setq *open-patch* nil)
    minor))
