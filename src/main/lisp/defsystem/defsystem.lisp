;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: flavors file-names loop -*-
;;; DEFSYSTEM, its options and its modules (sections 24.1 and 24.5). An option is a macro on the
;;; DEFSYSTEM-MACRO property of its keyword, which expands into another or acts and returns nil.

(si:public defsystem)

(defvar *systems* nil "The systems that have been defined, the latest first.")

(defvar *defsystem-special-variables* nil "An alist from the variables that DEFSYSTEM binds to forms for their values.")

(defvar *system-being-defined* nil "The system whose options are being expanded.")

(define-record (system new-system-record)
  name                                  ;A string.
  pretty-name
  short-name
  package                               ;A name, or nil to obey each file.
  pathname-default
  components                            ;The names of other systems.
  modules                               ;An alist from names to lists of files.
  transformations                       ;Those at top level, in order.
  patchable                             ;Nil, T, or the directory that was given for patches.
  initial-status
  not-in-disk-label-p
  plist)                                ;Disembodied; for the options that programs add.

;;; A module's file is the name of its package, or nil, consed onto pathnames for its successive stages.
(defsubst file-package (file) (car file))
(defsubst file-pathnames (file) (cdr file))

(defun system-named-p (system name)
  (some (list (system-name system) (system-pretty-name system) (system-short-name system))
        #'(lambda (own) (and own (string-equal own name)))))

(defun find-system-named (name &optional no-error-p)
  "The system that has a name, a pretty name or a short name."
  (cond ((memq name *systems*) name)
        ((car (some *systems* #'(lambda (system) (string-equal (system-name system) name)))))
        ((car (some *systems* #'(lambda (system) (system-named-p system name)))))
        ((not no-error-p) (ferror nil "There is no system named ~A" name))))

(defun special-variable-definition (list variable value defvar-p)
  `(progn 'compile
          ,@(and defvar-p `((defvar ,variable)))
          (setq ,list (append (without-key ',variable ,list) '((,variable . ,value))))
          ',variable))

(defun call-with-variables (variables function)
  "Binds the variables of an alist, one after another, to the values of their forms."
  (if variables
      (progv (list (caar variables)) (list (eval (cdar variables)))
        (call-with-variables (cdr variables) function))
    (funcall function)))

(defmacro define-defsystem-special-variable (variable value)
  "Has DEFSYSTEM bind a variable to the value of a form."
  (special-variable-definition '*defsystem-special-variables* variable value t))

;;; The definition

(defmacro defsystem (name &body options)
  "Defines a system: some files, and how to compile and load them. See MAKE-SYSTEM."
  `(define-system ',name ',options))

(defun define-system (name options)
  (check-arg name (or (symbolp name) (stringp name)) "a symbol or a string" symbolp)
  (let ((*system-being-defined* (make-system-named (string name))))
    (call-with-variables *defsystem-special-variables* #'(lambda () (mapc #'obey-system-option options)))
    (link-dependencies *system-being-defined*)
    (setq *systems* (cons *system-being-defined*
                          (subset-not #'(lambda (old) (string-equal (system-name old) name)) *systems*)))
    name))

(defun make-system-named (name)
  "Its files are by default beside the one that defines it."
  (let ((system (new-system-record)))
    (setf (system-name system) name
          (system-pathname-default system) (without-file-name (or fdefine-file-pathname (fs:default-pathname)))
          (system-initial-status system) ':experimental
          (system-plist system) (ncons nil))
    system))

(defun system-title (system)
  (or (system-pretty-name system) (system-name system)))

(defun expand-system-option (option)
  "Nil, or else a simple transformation or a PROGN of options."
  (let* ((form (if (and option (symbolp option)) (list option) option))
         (keyword (and (listp form) (symbolp (car form)) (keyword-named (car form))))
         (expander (and keyword (get keyword 'defsystem-macro))))
    (cond (expander (expand-system-option (funcall (if (and (listp expander) (eq (car expander) 'macro)) (cdr expander) expander)
                                                   (cons keyword (cdr form)))))
          ((null form) nil)
          ((and keyword (or (eq keyword ':progn) (get keyword 'transformation-type))) (cons keyword (cdr form)))
          (t (ferror ':invalid-form "~S, in the system ~A, is not an option of DEFSYSTEM"
                     option (system-name *system-being-defined*))))))

(defun obey-system-option (option)
  (let ((form (expand-system-option option)))
    (cond ((eq (car form) ':progn) (mapc #'obey-system-option (cdr form)))
          (form (add-transformation (parse-transformation form))))))

(defmacro define-system-option (keyword lambda-list &body body)
  "For an option that acts on SYSTEM, the one being defined."
  `(defmacro (:property ,keyword defsystem-macro) ,lambda-list
     (let ((system *system-being-defined*))
       ,@body
       nil)))

(define-system-option :name (name)
  (setf (system-pretty-name system) (string name)))

(define-system-option :short-name (name)
  (setf (system-short-name system) (string name)))

(define-system-option :package (name)
  (setf (system-package system) name))

(define-system-option :pathname-default (directory)
  (setf (system-pathname-default system) (system-directory system directory)))

(define-system-option :patchable (&optional directory)
  (setf (system-patchable system) (if directory (system-directory system directory) t)))

(define-system-option :initial-status (status)
  (setf (system-initial-status system) (checked-system-status status)))

(define-system-option :not-in-disk-label ()
  (setf (system-not-in-disk-label-p system) t))

(define-system-option :module (name files &rest options)
  (check-option-list options '(:package))
  (let ((package-name (option-value options ':package nil)))
    (push (cons name (loop for file in (module-files system files)
                           collect (cons (or (file-package file) package-name) (file-pathnames file))))
          (system-modules system))))

;;; Files and modules

(defun without-type (pathname)
  (send pathname ':new-pathname ':type nil ':version nil))

(defun without-file-name (pathname)
  (send (without-type pathname) ':new-name nil))

(defun system-directory (system name)
  (let* ((default (system-pathname-default system))
         (given (fs:parse-pathname name nil default)))
    (without-file-name (fs:merge-pathname-defaults (if (typep given 'fs:unix-pathname) (fs:directory-pathname given) given)
                                                   default))))

(defun file-named (system names)
  "Each name is defaulted from the one before, but a relative directory always starts from the system's."
  (let* ((home (system-pathname-default system))
         (previous home))
    (cons nil (loop for name in names
                    for given = (fs:parse-pathname name nil previous)
                    for relative-p = (fs:relative-directory-p (send given ':directory))
                    for merged = (fs:merge-pathname-defaults
                                  given (if relative-p (send home ':new-name (send previous ':name)) previous) nil)
                    do (setq previous (without-type merged))
                    collect merged))))

(defun file-designator-p (object)
  (or (stringp object) (typep object 'fs:pathname)))

(defun external-modules-p (system specification)
  "Whether a list is a system's name followed by those of its modules."
  (and (cdr specification) (symbols-p specification) (not (assq (car specification) (system-modules system)))))

(defun named-module-files (system name)
  (let ((entry (ass #'string-equal name (system-modules system))))
    (unless entry (ferror nil "The system ~A has no module named ~S" (system-name system) name))
    (append (cdr entry) nil)))

(defun module-files (system specification &optional component-p)
  "A fresh list of the files that a module specification, or a component of one, stands for."
  (cond ((null specification) nil)
        ((file-designator-p specification) (list (file-named system (list specification))))
        ((symbolp specification) (named-module-files system specification))
        ((atom specification) (ferror ':invalid-form "~S is neither a file nor a module" specification))
        ((external-modules-p system specification)
         (loop with other = (find-system-named (car specification))
               for name in (cdr specification)
               nconc (named-module-files other name)))
        ((and component-p (every specification #'file-designator-p)) (list (file-named system specification)))
        (t (loop for component in specification nconc (module-files system component t)))))

(defun pathname-of-type (pathname type)
  "A type that the system's definition gave stands."
  (if (stringp (send pathname ':type))
      pathname
    (fs:merge-pathname-defaults (send pathname ':new-type (string-downcase type)))))

(defun in-case-of-host (pathnames type)
  "Old definitions spell in capitals the names that on Unix are in lower case."
  (let ((lowered (loop for pathname in pathnames
                       collect (send pathname ':new-name (fs:unix-case (send pathname ':name))))))
    (if (and (not (file-stamp (pathname-of-type (car pathnames) type))) (file-stamp (pathname-of-type (car lowered) type)))
        lowered
      pathnames)))
