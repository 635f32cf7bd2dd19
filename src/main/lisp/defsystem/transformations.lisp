;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defsystem loading -*-
;;; Transformations: what a system's definition says may be done to its files (sections 24.2,
;;; 24.5 and 24.6). One takes its input from a module or from another transformation.

(si:public)

(defvar *transformation-types* nil "The names of the simple transformations.")

(defvar *force-package* nil "While a file is transformed, the package that overrides its own, or nil.")

(defvar *transformation* nil "The transformation whose condition or function is running.")

(define-record transformation-type
  name
  function                              ;Takes the pathnames of the inputs and then of the outputs.
  default-condition                     ;Takes the same.
  input-types
  output-types
  pretty-names                          ;As in ("Compile" "Compiling" "compiled").
  compile-like-p
  load-like-p)

(define-record transformation
  kind                                  ;A transformation type.
  system
  source                                ;The transformation that makes its input, or nil.
  specification                         ;The module specification at the start of the chain.
  files                                 ;What that stands for.
  dependencies                          ;As written until the system is defined; then transformations.
  condition
  skipped-p)                            ;Done only for the sake of what depends on it.

;;; Types

(defmacro define-simple-transformation (name function default-condition input-file-types output-file-types
                                        &optional pretty-names (compile-like t) load-like)
  "Defines a transformation that calls a function on some files to read and some to write."
  `(define-transformation-type ',(keyword-named name) ',function ',default-condition ',input-file-types
                               ',output-file-types ',pretty-names ',compile-like ',load-like))

(defun define-transformation-type (name function condition inputs outputs pretty-names compile-like-p load-like-p)
  (let ((type (make-transformation-type)))
    (setf (transformation-type-name type) name
          (transformation-type-function type) function
          (transformation-type-default-condition type) condition
          (transformation-type-input-types type) inputs
          (transformation-type-output-types type) outputs
          (transformation-type-pretty-names type) (if (listp pretty-names) pretty-names (conjugate-verb (or pretty-names name)))
          (transformation-type-compile-like-p type) compile-like-p
          (transformation-type-load-like-p type) load-like-p)
    (or (memq name *transformation-types*) (setq *transformation-types* (append *transformation-types* (list name))))
    (putprop name type 'transformation-type)
    name))

(defun conjugate-verb (verb)
  (let* ((lower (string-downcase verb))
         (imperative (if (stringp verb) verb (string-append (string-upcase (substring lower 0 1)) (substring lower 1))))
         (stem (string-right-trim "e" imperative)))
    (list imperative (string-append stem "ing") (string-append (string-downcase stem) "ed"))))

(defun transformation-name (transformation)
  (transformation-type-name (transformation-kind transformation)))

;;; In a definition

(defun transformation-form-p (input)
  (and (listp input) (symbolp (car input)) (eq (car input) (keyword-named (car input)))
       (getl (car input) '(transformation-type defsystem-macro))))

(defun parse-transformation (form)
  "FORM is (name input dependencies condition)."
  (when (or (null (get (car form) 'transformation-type)) (nthcdr 4 form))
    (ferror ':invalid-form "~S is not a transformation" form))
  (let* ((transformation (make-transformation))
         (type (get (car form) 'transformation-type))
         (input (cadr form))
         (source (and (transformation-form-p input) (parse-transformation (expand-system-option input)))))
    (setf (transformation-kind transformation) type
          (transformation-system transformation) *system-being-defined*
          (transformation-source transformation) source
          (transformation-specification transformation) (if source (transformation-specification source) input)
          (transformation-files transformation) (and (not source) (module-files *system-being-defined* input))
          (transformation-dependencies transformation) (caddr form)
          (transformation-condition transformation) (or (cadddr form) (transformation-type-default-condition type)))
    transformation))

(defun add-transformation (transformation)
  (let ((system *system-being-defined*))
    (setf (system-transformations system) (append (system-transformations system) (list transformation)))))

(defun all-transformations (system)
  (loop for outermost in (system-transformations system)
        nconc (loop for each = outermost then (transformation-source each) while each collect each)))

(defun link-dependencies (system)
  (dolist (transformation (all-transformations system))
    (let ((written (transformation-dependencies transformation)))
      (setf (transformation-dependencies transformation)
            (loop for (name . modules) in (if (listp (car written)) written (and written (list written)))
                  nconc (loop for module in modules nconc (find-transformations system name module)))))))

(defun find-transformations (system name module)
  (if (and (listp module) (external-modules-p system module))
      (loop with other = (find-system-named (car module))
            for each in (cdr module)
            nconc (find-transformations other name each))
    (or (loop for transformation in (all-transformations system)
              for input = (transformation-specification transformation)
              when (and (name-is name (transformation-name transformation))
                        (or (equal input module) (and (symbolp input) (symbolp module) (name-is input module))))
                collect transformation)
        (ferror nil "Something depends on (~S ~S), which is not a transformation of the system ~A"
                name module (system-name system)))))

;;; The standard ones

(defun fasload-1 (file)
  (fasload file *force-package* t))

(defun readfile-1 (file)
  (readfile file *force-package* t))

(defun qc-file-1 (source output)
  (qc-file source output nil nil *force-package*))

(define-simple-transformation :fasload fasload-1 file-newer-than-installed-p ("QFASL") () "Load" nil t)
(define-simple-transformation :readfile readfile-1 file-newer-than-installed-p ("LISP") ()
  ("Read" "Reading" "read") nil t)
(define-simple-transformation :compile qc-file-1 file-newer-than-file-p ("LISP") ("QFASL"))

;;; This one has no files; MAKE-SYSTEM knows it by name.
(define-simple-transformation :make-components nil nil () () nil nil)

(define-system-option :component-systems (&rest names)
  (setf (system-components system) (append (system-components system) names))
  (unless (components-transformation system)
    (obey-system-option '(:make-components nil))))

(define-system-option :do-components (dependencies)
  (setf (system-transformations system) (remq (components-transformation system) (system-transformations system)))
  (obey-system-option `(:make-components nil ,dependencies)))

(defun components-transformation (system)
  (car (some (system-transformations system) #'(lambda (each) (eq (transformation-name each) ':make-components)))))

(define-system-option :skip (&rest form)
  (let ((transformation (parse-transformation (expand-system-option form))))
    system
    (setf (transformation-skipped-p transformation) t)
    (add-transformation transformation)))

(defmacro (:property :compile-load defsystem-macro)
          (input &optional compile-dependencies load-dependencies compile-condition load-condition)
  `(:fasload (:compile ,input ,compile-dependencies ,compile-condition) ,load-dependencies ,load-condition))

(defmacro (:property :compile-load-init defsystem-macro)
          (input additional-modules &optional compile-dependencies load-dependencies)
  `(:compile-load ,input ,compile-dependencies ,load-dependencies
                  ,#'(lambda (source qfasl)
                       (or (file-newer-than-file-p source qfasl)
                           (other-files-newer-than-file-p additional-modules qfasl)))))

;;; Conditions

(defun file-stamp (pathname)
  "What %FILE-STAMP says, or nil if there is no such file."
  (let ((name (fs:find-host-name (fs:file-pathname pathname) ':in)))
    (and name (values (%file-stamp name)))))

(defun file-newer-than-installed-p (pathname)
  "Whether a file has not been loaded, or has changed since."
  (let ((stamp (file-stamp pathname)))
    (not (and stamp (equal stamp (gethash (car stamp) *installed-files*))))))

(defun file-newer-than-file-p (pathname other)
  "Whether one file was written after another, or the other does not exist."
  (let ((stamp (file-stamp pathname)) (other-stamp (file-stamp other)))
    (or (null other-stamp) (and stamp (> (cadr stamp) (cadr other-stamp))))))

(defun other-files-newer-than-file-p (modules pathname)
  "In a condition, whether the source of any file in a module specification was written after a file."
  (loop for file in (module-files (transformation-system *transformation*) modules)
        for source = (car (in-case-of-host (file-pathnames file) "LISP"))
        thereis (file-newer-than-file-p (pathname-of-type source "LISP") pathname)))
