;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: transformations -*-
;;; MAKE-SYSTEM (sections 24.3 and 24.4). It first plans a list of tasks, each of which is one
;;; transformation of one file, and then has them confirmed and done.

(si:public make-system)

(defvar *make-system-special-variables* nil
  "An alist from the variables that MAKE-SYSTEM binds to forms for their values.")

(defmacro define-make-system-special-variable (variable value &optional (defvar-p t))
  "Has MAKE-SYSTEM bind a variable to the value of a form."
  (special-variable-definition '*make-system-special-variables* variable value defvar-p))

(defvar *system-being-made*)

(define-make-system-special-variable *make-system-forms-to-be-evaluated-before* nil)
(define-make-system-special-variable *make-system-forms-to-be-evaluated-after* nil)
(define-make-system-special-variable *make-system-forms-to-be-evaluated-finally* nil)
(define-make-system-special-variable *query-type* ':normal)
(define-make-system-special-variable *silent-p* nil)
(define-make-system-special-variable *batch-mode-p* nil)
(define-make-system-special-variable *redo-all* nil)
(define-make-system-special-variable *top-level-transformations* (transformations-like 'transformation-type-load-like-p))
(define-make-system-special-variable *file-transformation-function* 'do-file-transformations)
(define-make-system-special-variable *increment-patch* ':if-compiling)
(define-make-system-special-variable *noload-p* nil)
(define-make-system-special-variable *tasks* nil)                 ;The plan so far, last first.
(define-make-system-special-variable *planned* nil)               ;The systems and transformations that it covers.
(define-make-system-special-variable inhibit-fdefine-warnings inhibit-fdefine-warnings nil)

(define-record task
  transformation                        ;Nil for a change of version.
  function
  arguments
  outputs                               ;The last few of the arguments.
  package
  pretty-names
  subject)                              ;What follows those in a message.

(defun make-system (name &rest keywords)
  "Loads those files of a system that need it. Keywords such as :COMPILE and :NOCONFIRM change what is done."
  (let ((*system-being-made* (find-system-named name)))
    (call-with-variables
     *make-system-special-variables*
     #'(lambda ()
         (dolist (keyword keywords)
           (funcall (or (and (symbolp keyword) (get (keyword-named keyword) 'make-system-keyword))
                        (ferror nil "~S is not a keyword of MAKE-SYSTEM" keyword))))
         (mapc #'eval *make-system-forms-to-be-evaluated-before*)
         (plan-system *system-being-made* nil)
         (funcall *file-transformation-function* (reverse *tasks*))
         (mapc #'eval *make-system-forms-to-be-evaluated-after*)
         (mapc #'eval *make-system-forms-to-be-evaluated-finally*)))
    t))

;;; Keywords

(defun transformations-like (reader)
  (subset #'(lambda (name) (funcall reader (get name 'transformation-type))) *transformation-types*))

(defmacro define-make-system-keywords (&body clauses)
  `(progn 'compile ,@(loop for (keyword . body) in clauses
                           collect `(defun (:property ,keyword make-system-keyword) () ,@body))))

(define-make-system-keywords
  (:noconfirm (setq *query-type* ':noconfirm))
  (:selective (setq *query-type* ':selective))
  (:silent (setq *silent-p* t))
  (:reload (setq *redo-all* t))
  (:noload (setq *noload-p* t
                 *top-level-transformations*
                 (and (memq ':compile *top-level-transformations*)
                      (transformations-like 'transformation-type-compile-like-p))))
  (:compile (setq *top-level-transformations*
                  (distinct (append *top-level-transformations* (transformations-like 'transformation-type-compile-like-p)))))
  (:no-increment-patch (setq *increment-patch* nil))
  (:increment-patch (setq *increment-patch* t))
  (:batch (setq *batch-mode-p* t *query-type* ':noconfirm inhibit-fdefine-warnings ':just-warn))
  (:print-only (setq *file-transformation-function* 'print-file-transformations))
  (:noop nil))

;;; Planning. WAITING lists what is being planned further out, so that a circle is noticed.

(defun plan-system (system waiting)
  (when (memq system waiting)
    (ferror nil "The system ~A is a component of itself" (system-name system)))
  (unless (memq system *planned*)
    (push system *planned*)
    (dolist (transformation (system-transformations system))
      (cond ((eq (transformation-name transformation) ':make-components)
             (plan-dependencies transformation waiting)
             (dolist (name (system-components system))
               (plan-system (find-system-named name) (cons system waiting))))
            (t (plan-transformation transformation nil waiting))))
    (if (system-patchable system) (plan-version-changes system))))

(defun plan-dependencies (transformation waiting)
  (dolist (dependency (transformation-dependencies transformation))
    (plan-transformation dependency t waiting)))

(defun plan-transformation (transformation required-p waiting)
  (when (memq transformation waiting)
    (ferror nil "In the system ~A, (~S ~S) depends on itself" (system-name (transformation-system transformation))
            (transformation-name transformation) (transformation-specification transformation)))
  (unless (memq transformation *planned*)
    (push transformation waiting)
    (if (transformation-source transformation) (plan-transformation (transformation-source transformation) nil waiting))
    (when (or required-p (and (memq (transformation-name transformation) *top-level-transformations*)
                              (not (transformation-skipped-p transformation))))
      (push transformation *planned*)
      (let ((tasks (subset #'task-needed-p (loop for file in (input-files transformation)
                                                 collect (file-task transformation file)))))
        (if tasks (plan-dependencies transformation waiting))
        (dolist (task tasks)
          (or (mem #'same-task-p task *tasks*) (push task *tasks*)))))))

(defun same-task-p (task other)
  (and (eq (task-function task) (task-function other))
       (equal (task-arguments task) (task-arguments other))
       (equal (task-package task) (task-package other))))

(defun task-needed-p (task)
  (or *redo-all*
      (loop for earlier in *tasks*
            thereis (loop for output in (task-outputs earlier)
                          thereis (memq output (ldiff (task-arguments task) (task-outputs task)))))
      (let* ((*transformation* (task-transformation task))
             (condition (transformation-condition *transformation*)))
        (or (null condition) (apply condition (task-arguments task))))))

(defun later-pathnames (pathnames count)
  "Drops some from a file's list, which is taken to repeat its last name for ever."
  (or (nthcdr count pathnames) (list (without-type (car (last pathnames))))))

(defun input-files (transformation)
  (let* ((source (transformation-source transformation))
         (types (transformation-type-input-types (transformation-kind (or source transformation)))))
    (loop for (package-name . pathnames) in (if source (input-files source) (transformation-files transformation))
          collect (cons package-name (cond (source (later-pathnames pathnames (length types)))
                                           (types (in-case-of-host pathnames (car types)))
                                           (t pathnames))))))

(defun file-task (transformation file)
  (let* ((kind (transformation-kind transformation))
         (inputs (transformation-type-input-types kind))
         (arguments (loop for type in (append inputs (transformation-type-output-types kind))
                          for index from 0
                          collect (pathname-of-type (car (later-pathnames (file-pathnames file) index)) type)))
         (package-name (or (file-package file) (system-package (transformation-system transformation))))
         (task (new-task (transformation-type-function kind) arguments (transformation-type-pretty-names kind)
                         (format nil "~A~@[ in package ~A~]" (car arguments) package-name))))
    (setf (task-transformation task) transformation
          (task-outputs task) (nthcdr (length inputs) arguments)
          (task-package task) package-name)
    task))

(defun new-task (function arguments pretty-names subject)
  (let ((task (make-task)))
    (setf (task-function task) function
          (task-arguments task) arguments
          (task-pretty-names task) pretty-names
          (task-subject task) subject)
    task))

;;; Doing

(defun print-file-transformations (tasks &optional (stream standard-output))
  "Lists what MAKE-SYSTEM has planned."
  (dolist (task tasks)
    (format stream "~&~A ~A~%" (car (task-pretty-names task)) (task-subject task))))

(defun confirmed-tasks (tasks)
  (selectq (if (and tasks (name-is *query-type* 'normal)) (ask-about-tasks tasks) (keyword-named *query-type*))
    (:selective (subset #'(lambda (task) (y-or-n-p (format nil "~A ~A? " (car (task-pretty-names task)) (task-subject task))))
                        tasks))
    (:none nil)
    (otherwise tasks)))

(defun ask-about-tasks (tasks)
  (print-file-transformations tasks query-io)
  (fquery '(:choices (((:all "Yes.") #/Y #\space) ((:none "No.") #/N #\rubout) ((:selective "Selective.") #/S)))
          "Do all of that? "))

(defun do-file-transformations (tasks)
  "Asks about what MAKE-SYSTEM has planned, as its keywords say, and does it."
  (let ((tasks (confirmed-tasks tasks)))
    (if (and *batch-mode-p* (some tasks #'task-outputs))
        (with-open-file (warnings (warnings-pathname) ':out)
          (let ((error-output (make-broadcast-stream error-output warnings)))
            (mapc #'do-task tasks)))
      (mapc #'do-task tasks))))

(defun warnings-pathname ()
  (let* ((system *system-being-made*)
         (default (send (system-pathname-default system) ':new-pathname
                        ':name (string-downcase (system-name system)) ':type "cwarns" ':version ':newest)))
    (if (not (%interactive-p))
        default
      (format query-io "~&Write the warnings to which file? (Return for ~A) " default)
      (fs:merge-pathname-defaults (string-trim " " (readline query-io)) default))))

(defun do-task (task)
  (unless *silent-p*
    (format t "~&~A ~A~%" (cadr (task-pretty-names task)) (task-subject task)))
  (let* ((*transformation* (task-transformation task))
         (*force-package* (and (task-package task) (pkg-find-package (task-package task))))
         (package (or *force-package* package)))
    (apply (task-function task) (task-arguments task))))
