;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf list-tables -*-
;;; What DEFSTRUCT knows about a structure, a slot and a type (sections 19.8 and 19.9).
;;; Descriptions are lists of symbols and forms, so that an expansion can quote one and a
;;; compiled file can hold it. Such files outlive this code: add new fields at the end.

(si:public defstruct-define-type)

(defmacro defstruct-define-record (name variable &body fields)
  "Defines an accessor for each element of a list. Its argument defaults to VARIABLE."
  (let ((index -1))
    `(progn ,@(mapcar #'(lambda (field)
                          `(defstruct-define-subst ',(intern (string-append name "-" field))
                                                   '(&optional (record ,variable))
                                                   '(nth ,(incf index) record)))
                      fields))))

(defun defstruct-define-subst (name lambda-list body)
  "Defines a subst without compiling it, since its free variables and macros are its callers'."
  (let ((source `(named-subst ,name ,lambda-list ,body)))
    (define-function name source)
    (note-subst name source)))

(defstruct-define-record defstruct-description description
  name
  size                                  ; locations, without the type's overhead
  property-alist
  slot-alist                            ; (slot-name . slot-description), included slots first
  type                                  ; the name of a type
  include                               ; the name of the included structure, or nil
  default-pointer                       ; a list of the form, or nil
  but-first
  displace)                             ; the function that macros pass their expansions to, or nil

(defstruct-define-record defstruct-slot-description slot-description
  number
  ppss                                  ; a form, or nil for the whole location
  init-code                             ; a form, or %%DEFSTRUCT-EMPTY%%
  ref-macro-name)

(defstruct-define-record defstruct-type type
  name
  conser
  cons-kind                             ; :LIST or :ALIST
  referencer
  argument-count                        ; of an accessor
  overhead
  named-type                            ; the name of the type that the option :NAMED selects
  keywords
  expander)                             ; gives more forms for DEFSTRUCT's expansion, or is nil

(defun defstruct-error (control &rest parameters)
  (lexpr-funcall #'ferror ':invalid-form control parameters))

(defun defstruct-named (name)
  (or (and (symbolp name) (get name 'defstruct-description))
      (defstruct-error "~S is not the name of a structure" name)))

(defun defstruct-find-type (name)
  (and (symbolp name)
       (or (get name 'defstruct-type-description)
           (get (keyword-named name) 'defstruct-type-description)
           (and (name-is name 'vector) (get ':array 'defstruct-type-description)))))

(defun defstruct-type-named (name)
  (or (defstruct-find-type name) (defstruct-error "~S is not a type that DEFSTRUCT knows" name)))

(defun defstruct-type-of (description)
  (defstruct-type-named (defstruct-description-type description)))

(defun defstruct-property (description name)
  (cdr (assq name (defstruct-description-property-alist description))))

(defun defstruct-total-size (description)
  (+ (defstruct-description-size description) (defstruct-type-overhead (defstruct-type-of description))))

(defun defstruct-location-form (description number arguments)
  "The form that reads a whole location, given forms for an accessor's arguments."
  (lexpr-funcall (defstruct-type-referencer (defstruct-type-of description)) number description arguments))

(defun defstruct-slot-form (description slot arguments)
  (let ((location (defstruct-location-form description (defstruct-slot-description-number slot) arguments))
        (ppss (defstruct-slot-description-ppss slot)))
    (if ppss `(ldb ,ppss ,location) location)))

(defun defstruct-option-parts (option)
  "The keyword that an option starts with, its arguments, and its name as it was written."
  (let ((name (if (atom option) option (car option))))
    (unless (symbolp name) (defstruct-error "~S is not an option" option))
    (values (keyword-named name) (and (listp option) (cdr option)) name)))

(defun defstruct-type-function (variables body)
  "A type's code need not use all its variables, and may write nil for one."
  (let ((names (mapcar #'(lambda (variable) (or variable 'ignore)) variables)))
    `#'(lambda ,names ,@(delq 'ignore (copylist names)) ,@body)))

(defmacro defstruct-define-type (type &body options)
  "Teaches DEFSTRUCT a new way to represent structures."
  (let (conser kind referencer argument-count (overhead 0) named-type keywords expander)
    (dolist (option options)
      (multiple-value-bind (keyword arguments) (defstruct-option-parts option)
        (selectq keyword
          (:cons (setq conser (defstruct-type-function (car arguments) (cddr arguments))
                       kind (and (symbolp (cadr arguments)) (keyword-named (cadr arguments))))
                 (unless (and (= (length (car arguments)) 3) (memq kind '(:list :alist)))
                   (defstruct-error "~S needs three variables, and then :LIST or :ALIST" option)))
          (:ref (setq referencer (defstruct-type-function (car arguments) (cdr arguments))
                      argument-count (- (length (car arguments)) 2))
                (unless (plusp argument-count) (defstruct-error "~S needs at least three variables" option)))
          (:overhead (setq overhead (defstruct-count option arguments)))
          (:named (setq named-type (if arguments (car arguments) type)))
          (:keywords (setq keywords arguments))
          (:defstruct (setq expander (defstruct-type-function (car arguments) (cdr arguments))))
          (otherwise (defstruct-error "~S is not an option of DEFSTRUCT-DEFINE-TYPE" option)))))
    (unless (and conser referencer)
      (defstruct-error "The structure type ~S needs both a :CONS and a :REF option" type))
    `(eval-when (eval compile load)
       (putprop ',type
                (list ',type ,conser ',kind ,referencer ,argument-count ,overhead ',named-type ',keywords ,expander)
                'defstruct-type-description)
       ',type)))

(defun defstruct-count (option arguments)
  (unless (and (fixnump (car arguments)) (not (minusp (car arguments))))
    (defstruct-error "The option ~S needs a fixnum that is not negative" option))
  (car arguments))
