;;; -*- Mode: Lisp; Package: FS; Base: 10; Requires: unix-pathnames -*-
;;; Defaults and merging (section 22.2). A defaults a-list maps the name of each host to its
;;; latest pathname, and nil to the latest of all.

(si:public)

(defvar *defaults-are-per-host* nil "If true, a set of defaults remembers a pathname for each host.")

(defun make-pathname-defaults ()
  "A set of defaults that has nothing in it yet."
  (list (cons nil nil)))

(defun working-directory-defaults ()
  "The directory stays relative until it is asked for, since a saved world may start anywhere."
  (list (cons nil (parse-pathname ".//foo" *local-host*))))

(defvar *default-pathname-defaults* (working-directory-defaults) "The defaults for functions that are given none.")
(defvar load-pathname-defaults (working-directory-defaults) "The defaults of LOAD and QC-FILE.")
(defvar last-file-opened nil "The pathname of the file that was opened last.")

(defun defaults-p (object)
  (and (listp object) (listp (car object)) (assq nil object)))

(defun stored-default (defaults host)
  (cond ((null defaults) (stored-default *default-pathname-defaults* host))
        ((not (defaults-p defaults)) (parse-pathname defaults))
        ((and host *defaults-are-per-host* (cdr (assoc host defaults))))
        ((cdr (assq nil defaults)))
        (t (funcall (user-homedir host) ':new-name "foo"))))

(defun default-pathname (&optional defaults host default-type default-version)
  "The pathname in a set of defaults. A host, type or version that is given replaces its own."
  (let* ((host (and host (host-name (get-host host))))
         (pathname (funcall (stored-default defaults host) ':absolute-pathname)))
    (when (and host (not (equal host (funcall pathname ':host))))
      (setq pathname (funcall pathname ':new-pathname ':host host ':device (host-device (get-host host))))
      (if (typep pathname 'unix-pathname) (setq pathname (funcall pathname ':new-directory (working-directory)))))
    (if default-type (setq pathname (funcall pathname ':new-type default-type)))
    (if default-version (funcall pathname ':new-version default-version) pathname)))

(defun set-default-pathname (pathname &optional defaults)
  "Stores a pathname in a set of defaults, and returns it."
  (let* ((defaults (or defaults *default-pathname-defaults*))
         (pathname (parse-pathname pathname nil defaults))
         (host (funcall pathname ':host)))
    (or (defaults-p defaults) (si:wrong-type defaults "a defaults a-list"))
    (or (assoc host defaults) (nconc defaults (list (cons host nil))))
    (rplacd (assoc host defaults) pathname)
    (rplacd (assq nil defaults) pathname)
    pathname))

(defun anchored-pathname (pathname)
  "Makes a relative directory absolute by the default defaults, which unlike a program's own do not wander."
  (if (relative-directory-p (funcall pathname ':directory))
      (funcall pathname ':new-directory
               (merge-directories (funcall pathname ':directory)
                                  (funcall (default-pathname nil (funcall pathname ':host)) ':directory)))
    pathname))

(defun merge-pathname-defaults (pathname &optional defaults (default-type ':unspecific) (default-version ':newest))
  "Fills in a pathname's missing components from a set of defaults or from another pathname."
  (let* ((parsed (parse-pathname pathname nil defaults))
         (given (if (or (null defaults) (defaults-p defaults)) (anchored-pathname parsed) parsed))
         (host (get-host (funcall given ':host)))
         (default (default-pathname defaults (host-name host)))
         (typed (if (funcall given ':name) given default)))
    (intern-pathname
     host
     (list (or (funcall given ':device) (funcall default ':device) (host-device host))
           (merge-directories (funcall given ':directory) (funcall default ':directory))
           (funcall typed ':name)
           (or (funcall given ':type) (funcall typed ':type) (canonical-component given ':type default-type))
           (or (funcall given ':version) (funcall typed ':version) (checked-version default-version))))))

(defun merge-and-set-pathname-defaults (pathname &optional defaults
                                        (default-type ':unspecific) (default-version ':newest))
  "Like FS:MERGE-PATHNAME-DEFAULTS, and also stores the result in the defaults."
  (let ((merged (merge-pathname-defaults pathname defaults default-type default-version)))
    (if (or (null defaults) (defaults-p defaults)) (set-default-pathname merged defaults) merged)))

(defun user-homedir (&optional host reset-p)
  "The pathname of the user's directory on a host, which with RESET-P becomes the one the user is logged in to."
  (let ((host (get-host (or host user-login-machine))))
    (prog1 (funcall (empty-pathname host) ':homedir)
           (if reset-p (setq user-login-machine (host-name host))))))

(defmethod (pathname :homedir) ()
  (funcall self ':new-pathname ':device (host-device (get-host host)) ':directory (user-name)))

(defun init-file-pathname (program-name &optional host)
  "The pathname of the user's file of customizations for a program."
  (funcall (user-homedir host) ':init-file (string program-name)))
