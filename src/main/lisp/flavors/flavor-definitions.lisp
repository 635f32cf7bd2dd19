;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors setf functions -*-
;;; DEFFLAVOR (sections 20.8 and 20.9). A flavor holds only what its own definitions say.
;;; What it inherits is worked out when it is instantiated, and kept in a descriptor.

(si:public defflavor *all-flavor-names* flavor-allows-init-keyword-p)

(defvar *all-flavor-names* nil
  "The names of all the flavors that have been defined.")

(defmacro define-record (head &body slots)
  "Defines an accessor NAME-SLOT for each element after the first of a vector. HEAD is NAME or (NAME MAKER)."
  (let ((name (if (atom head) head (car head)))
        (index 0))
    `(progn (defun ,(if (atom head) (intern (string-append "MAKE-" name)) (cadr head)) () (make-array ,(1+ (length slots))))
            ,@(mapcar #'(lambda (slot)
                          `(defsubst ,(intern (string-append name "-" slot)) (record) (aref record ,(incf index))))
                      slots))))

(define-record flavor
  name
  variables                             ;The names of its own instance variables.
  components                            ;The names of its immediate components.
  options                               ;Each is a keyword consed onto its arguments.
  initial-values                        ;An alist from variables to initializers.
  default-init-plist                    ;An alist from keywords to initializers.
  methods                               ;See methods.lisp.
  descriptor)                           ;The one that new instances get, or nil.

(defun find-flavor (name)
  (or (and (symbolp name) (get name 'flavor))
      (ferror ':undefined-flavor "~S is not the name of a flavor" name)))

(defun option-arguments (options keyword)
  (mapcan #'(lambda (option) (and (eq (car option) keyword) (append (cdr option) nil))) options))

(defun flavor-option (flavor keyword)
  (option-arguments (flavor-options flavor) keyword))

(defun distinct (list)
  "The first occurrence of each element."
  (let ((seen nil))
    (dolist (element list (nreverse seen))
      (or (memq element seen) (push element seen)))))

(defun elements-not-in (excluded list)
  (mapcan #'(lambda (element) (and (not (memq element excluded)) (list element))) list))

;;; An initializer is a quoted constant, or else a function of no arguments.

(defun initializer-form (key form)
  (if (constant-form-p form)
      `(cons ',key '',(eval form))
    `(cons ',key #'(lambda () ,form))))

(defsubst initializer-value (initializer)
  (if (and (listp initializer) (eq (car initializer) 'quote)) (cadr initializer) (funcall initializer)))

;;; Options

(defconst *variable-options*
  '(:gettable-instance-variables :settable-instance-variables :initable-instance-variables
    :ordered-instance-variables :outside-accessible-instance-variables :special-instance-variables)
  "The options that name some of the flavor's own variables, or by default all of them.")

(defconst *other-options*
  '(:init-keywords :default-init-plist :required-instance-variables :required-methods :required-flavors
    :required-init-keywords :included-flavors :no-vanilla-flavor :default-handler :accessor-prefix
    :select-method-order :method-combination :documentation :abstract-flavor))

(defun standard-flavor-option (option name variables)
  (let* ((word (if (atom option) option (car option)))
         (arguments (and (listp option) (cdr option)))
         (keyword (cond ((nsymbolp word) nil)
                        ((name-is word 'inittable-instance-variables) ':initable-instance-variables)
                        (t (keyword-named word)))))
    (cond ((memq keyword *variable-options*)
           (dolist (variable arguments)
             (unless (memq variable variables)
               (ferror ':invalid-form "The option ~S names ~S, which is not among the variables of the flavor ~S"
                       keyword variable name)))
           (cons keyword (or arguments variables)))
          ((and (eq keyword ':default-init-plist) (not (zerop (remainder (length arguments) 2))))
           (ferror ':invalid-form "The option ~S of the flavor ~S has a keyword with no value" keyword name))
          ((memq keyword *other-options*) (cons keyword arguments))
          (t (ferror ':invalid-form "~S, in the flavor ~S, is not an option of DEFFLAVOR" option name)))))

(defun flavor-initable-variables (flavor)
  (append (flavor-option flavor ':initable-instance-variables) (flavor-option flavor ':settable-instance-variables)))

(defun flavor-allows-init-keyword-p (flavor-name keyword)
  "The name of the component of a flavor that accepts an init keyword, or nil."
  (dolist (component (all-components (find-flavor flavor-name)))
    (when (or (memq keyword (flavor-option component ':init-keywords))
              (memq keyword (mapcar #'keyword-named (flavor-initable-variables component))))
      (return (flavor-name component)))))

;;; What the compiler knows, which may be of a flavor that is not loaded.

(defun declare-flavor (name variables components options)
  (putprop name
           (cons (append variables (option-arguments options ':required-instance-variables))
                 (append components
                         (option-arguments options ':required-flavors)
                         (option-arguments options ':included-flavors)))
           'flavor-declaration))

(defun visible-flavors (name)
  "A flavor and all that it is sure to be mixed with, as far as those have been defined."
  (do ((pending (list name)) (seen nil))
      ((null pending) (nreverse seen))
    (let ((next (pop pending)))
      (unless (memq next seen)
        (push next seen)
        (setq pending (append (cdr (get next 'flavor-declaration)) pending))))))

(defun visible-instance-variables (name)
  (distinct (mapcan #'(lambda (flavor) (append (car (get flavor 'flavor-declaration)) nil)) (visible-flavors name))))

;;; The definition

(defun setting-operation (name)
  (keyword-named (string-append "SET-" name)))

(defun accessor-method-forms (name options)
  (let ((settable (option-arguments options ':settable-instance-variables)))
    (nconc (mapcar #'(lambda (variable)
                       `(defmethod (,name ,(keyword-named variable)) () ,variable))
                   (distinct (append (option-arguments options ':gettable-instance-variables) settable)))
           (mapcar #'(lambda (variable)
                       `(defmethod (,name ,(setting-operation variable)) (.value.) (setq ,variable .value.)))
                   settable))))

(defun outside-accessor-forms (name options)
  (let ((prefix (option-arguments options ':accessor-prefix))
        (ordered (option-arguments options ':ordered-instance-variables)))
    (mapcar #'(lambda (variable)
                `(defsubst ,(intern (if prefix
                                        (string-append (or (car prefix) "") variable)
                                      (string-append name "-" variable)))
                           (.instance.)
                   ,(if (memq variable ordered)
                        `(%instance-ref .instance. ,(1+ (- (length ordered) (length (memq variable ordered)))))
                      `(symeval-in-instance .instance. ',variable))))
            (option-arguments options ':outside-accessible-instance-variables))))

(define-places
  ((%instance-ref x n) (rplaca (%instance-loc x n) val) (%instance-loc x n)))

(defun check-flavor-names (names what)
  (dolist (name names)
    (when (or (nsymbolp name) (memq name '(nil t)))
      (ferror ':invalid-form "~S cannot be the name of ~A" name what))))

(defmacro defflavor (name instance-variables components &body options)
  "Defines a flavor by its instance variables, its component flavors and some options."
  (let ((variables (mapcar #'binding-variable instance-variables)))
    (check-flavor-names (cons name components) "a flavor")
    (check-flavor-names variables "an instance variable")
    (setq options (mapcar #'(lambda (option) (standard-flavor-option option name variables)) options))
    `(progn 'compile
            (eval-when (compile) (declare-flavor ',name ',variables ',components ',options))
            (define-flavor ',name ',variables ',components ',options
              (list ,@(mapcan #'(lambda (variable)
                                  (and (listp variable) (cdr variable)
                                       (list (initializer-form (car variable) (cadr variable)))))
                              instance-variables))
              (list ,@(do ((rest (option-arguments options ':default-init-plist) (cddr rest))
                           (forms nil (cons (initializer-form (car rest) (cadr rest)) forms)))
                          ((null rest) (nreverse forms)))))
            ,@(accessor-method-forms name options)
            ,@(outside-accessor-forms name options)
            ',name)))

(defun define-flavor (name variables components options initial-values default-init-plist)
  (when (or (null fdefine-file-pathname) (record-source-file-name name 'defflavor))
    (let ((flavor (or (get name 'flavor) (new-flavor name))))
      (declare-flavor name variables components options)
      (setf (flavor-variables flavor) variables
            (flavor-components flavor) components
            (flavor-options flavor) options
            (flavor-initial-values flavor) initial-values
            (flavor-default-init-plist flavor) default-init-plist)
      (flavor-changed flavor))))

(defun new-flavor (name)
  (let ((flavor (make-flavor)))
    (setf (flavor-name flavor) name)
    (push name *all-flavor-names*)
    (putprop name flavor 'flavor)
    flavor))
