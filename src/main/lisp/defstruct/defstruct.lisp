;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defstruct-functions -*-
;;; DEFSTRUCT (sections 19.2 and 19.3): turns options and slots into a description, and the
;;; description into definitions. Accessors are substs, so compiled code pays nothing for
;;; them. The macros look the description up by name each time that they expand.

(si:public defstruct defstruct-option)

;;; Options

(defun defstruct-parse-options (options)
  "A list of (keyword . arguments), with a bare type or a user's option spelled out in full."
  (mapcar #'(lambda (option)
              (multiple-value-bind (keyword arguments name) (defstruct-option-parts option)
                (cond ((memq keyword '(:constructor :alterant :default-pointer :conc-name :named :size-symbol
                                       :size-macro :displace :callable-accessors :callable-constructors :predicate
                                       :copier))
                       (cons keyword arguments))
                      ((memq keyword '(:type :include :initial-offset :but-first :eval-when :property :print
                                       :print-function))
                       (cons keyword (defstruct-required-arguments option arguments)))
                      ((memq keyword '(:make-array :times))
                       `(:property ,keyword ,@(defstruct-required-arguments option arguments)))
                      ((defstruct-find-type name)
                       (if arguments (defstruct-error "The option ~S takes no arguments" option))
                       `(:type ,name))
                      ((or (get name ':defstruct-option) (get name 'defstruct-option))
                       `(:property ,name ,@(defstruct-required-arguments option arguments)))
                      (t (defstruct-error "~S is not an option of DEFSTRUCT" option)))))
          options))

(defun defstruct-required-arguments (option arguments)
  (or arguments (defstruct-error "The DEFSTRUCT option ~S needs an argument" option)))

(defun defstruct-option-value (options keyword bare absent)
  "An option's argument; or BARE if it has none, or ABSENT if it was not given."
  (let ((option (assq keyword options)))
    (cond ((null option) absent)
          ((cdr option) (cadr option))
          (t bare))))

(defun defstruct-options-named (options keyword)
  "The arguments of each occurrence of an option."
  (mapcan #'(lambda (option) (and (eq (car option) keyword) (list (cdr option)))) options))

(defun defstruct-symbol (&rest parts)
  (values (intern (lexpr-funcall #'string-append parts))))

;;; The description

(defun defstruct-choose-type (name options included)
  (let* ((inherited (and included (defstruct-description-type included)))
         (type (defstruct-type-named (defstruct-option-value options ':type nil (or inherited ':array)))))
    (when (assq ':named options)
      (setq type (defstruct-type-named
                   (or (defstruct-type-named-type type)
                       (defstruct-error "A structure of type ~S cannot be named" (defstruct-type-name type))))))
    (cond ((null included))
          ((neq inherited (defstruct-type-name type))
           (defstruct-error "~S is of type ~S, so it cannot include ~S, which is of type ~S"
                            name (defstruct-type-name type) (defstruct-description-name included) inherited))
          ((memq inherited '(:tree :grouped-array))
           (defstruct-error "A structure of type ~S cannot be included" inherited)))
    (defstruct-type-name type)))

(defun defstruct-init-code (tail)
  (if tail (car tail) '%%defstruct-empty%%))

(defun defstruct-included-slots (included new-inits)
  (let ((slots (mapcar #'copylist (defstruct-description-slot-alist included))))
    (dolist (new-init new-inits slots)
      (let ((name (binding-variable new-init)))
        (setf (defstruct-slot-description-init-code
                (cdr (or (assq name slots)
                         (defstruct-error "~S is not a slot of the included structure ~S"
                                          name (defstruct-description-name included)))))
              (defstruct-init-code (and (listp new-init) (cdr new-init))))))))

(defun defstruct-parse-location (location number prefix)
  "The slot-alist entries for one element of DEFSTRUCT's body."
  (mapcar #'(lambda (field)
              (let ((name (and (listp field) (car field))))
                (unless (and name (symbolp name)) (defstruct-error "~S does not describe a slot" location))
                (list name number (cadr field) (defstruct-init-code (cddr field))
                      (if prefix (defstruct-symbol prefix name) name))))
          (cond ((atom location) `((,location nil)))
                ((atom (car location)) `((,(car location) nil ,@(cdr location))))
                (t location))))

(defun defstruct-describe (name options locations)
  (let* ((include (cdr (assq ':include options)))
         (included (and include (defstruct-named (car include))))
         (offset (assq ':initial-offset options))
         (size (+ (if included (defstruct-description-size included) 0)
                  (if offset (defstruct-count offset (cdr offset)) 0)))
         (prefix (defstruct-option-value options ':conc-name (string-append name "-") nil))
         (slots (and included (defstruct-included-slots included (cdr include))))
         (displacer (defstruct-option-value options ':displace t t)))
    (dolist (location locations)
      (dolist (entry (defstruct-parse-location location size prefix))
        (if (assq (car entry) slots) (defstruct-error "The structure ~S has two slots named ~S" name (car entry)))
        (setq slots (nconc slots (list entry))))
      (incf size))
    (list name
          size
          (append (mapcar #'(lambda (property) (cons (car property) (if (cdr property) (cadr property) t)))
                          (defstruct-options-named options ':property))
                  (and included (defstruct-description-property-alist included)))
          slots
          (defstruct-choose-type name options included)
          (car include)
          (and (assq ':default-pointer options) (list (defstruct-option-value options ':default-pointer name nil)))
          (defstruct-option-value options ':but-first nil nil)
          (selectq displacer ((t) 'displace) (progn nil) (otherwise displacer)))))

;;; The definitions

(defun defstruct-macro-definition (macro description documentation arglist expander &rest arguments)
  `(macro ,macro (call)
     ,(format nil documentation (defstruct-description-name description))
     (declare (arglist . ,arglist))
     (defstruct-expand call ',(defstruct-description-name description) ',expander
                       ,@(mapcar #'(lambda (argument) `',argument) arguments))))

(defun defstruct-parameters (description)
  (do ((count (defstruct-argument-count description) (1- count))
       (parameters '(structure) (cons (if (cdr parameters) (gensym) 'index) parameters)))
      ((= count 1) parameters)))

(defun defstruct-accessor-definitions (description entry callable-p)
  (let* ((slot (cdr entry))
         (accessor (defstruct-slot-description-ref-macro-name slot))
         (default (defstruct-description-default-pointer description))
         (but-first (defstruct-description-but-first description))
         (parameters (defstruct-parameters description))
         (lambda-list (if default `(,@(butlast parameters) &optional (structure ,@default)) parameters))
         (body (defstruct-slot-form description slot (defstruct-apply-but-first description parameters)))
         ;; SETF must store into such an argument, and can be told so only if it is always there.
         (place-p (and (defstruct-immediate-p description) (not but-first))))
    (cond ((or (not callable-p) (and place-p default))
           `(,(defstruct-macro-definition accessor description "A slot of the structure ~S." lambda-list
                                          'defstruct-expand-accessor (car entry))
             (defstruct-note-accessor ',accessor nil)))
          (t `(,(if (or default but-first (not (constant-form-p (defstruct-slot-description-ppss slot))))
                    `(defstruct-define-subst ',accessor ',lambda-list ',body)
                  `(defsubst ,accessor ,lambda-list ,body))
               (defstruct-note-accessor ',accessor ,place-p))))))

(defun defstruct-note-accessor (accessor place-p)
  "Replaces whatever SETF and LOCF knew about a name that is now an accessor."
  (dolist (property '(setf locf inner-place)) (remprop accessor property))
  (when place-p
    (putprop accessor 'defstruct-setf-immediate 'setf)
    (putprop accessor 1 'inner-place)))

(defun defstruct-own-slots (description)
  (let ((include (defstruct-description-include description)))
    (nthcdr (if include (length (defstruct-description-slot-alist (defstruct-named include))) 0)
            (defstruct-description-slot-alist description))))

(defun defstruct-constructor-definition (description arguments callable-p)
  (let ((macro (if arguments (car arguments) (defstruct-symbol "MAKE-" (defstruct-description-name description))))
        (documentation "Makes an instance of the structure ~S.")
        (lambda-list (cadr arguments)))
    (cond ((null macro) nil)
          (callable-p (defstruct-constructor-function description macro arguments))
          ((null (cdr arguments))
           (defstruct-macro-definition macro description documentation '(&rest slots-and-values)
                                       'defstruct-expand-constructor))
          (t (unless (defstruct-defaults-use-parameters-p lambda-list)
               (dolist (parameter lambda-list)
                 (unless (memq parameter '(&optional &rest &aux))
                   (defstruct-require-slot description (binding-variable parameter)))))
             (defstruct-macro-definition macro description documentation lambda-list
                                         'defstruct-expand-positional lambda-list)))))

(defun defstruct-function-definitions (description options)
  (let* ((name (defstruct-description-name description))
         (predicate (and (assq ':predicate options)
                         (defstruct-option-value options ':predicate (defstruct-symbol name "-P") nil)))
         (copier (and (assq ':copier options)
                      (defstruct-option-value options ':copier (defstruct-symbol "COPY-" name) nil)))
         (printer (cond ((assq ':print options) (defstruct-format-printer description (cdr (assq ':print options))))
                        ((assq ':print-function options) `#',(cadr (assq ':print-function options))))))
    (list (and predicate (defstruct-predicate-definition description predicate))
          (and copier (defstruct-copier-definition description copier))
          (and printer (defstruct-printer-definition description printer)))))

(defun defstruct-definitions (description options)
  (let* ((name (defstruct-description-name description))
         (callable-p (defstruct-option-value options ':callable-accessors t t))
         (alterant (cdr (assq ':alterant options)))
         (expander (defstruct-type-expander (defstruct-type-of description))))
    (append
      `((putprop ',name ',description 'defstruct-description))
      (mapcan #'(lambda (entry) (copylist (defstruct-accessor-definitions description entry callable-p)))
              (defstruct-own-slots description))
      (mapcar #'(lambda (arguments)
                  (defstruct-constructor-definition description arguments
                                                    (defstruct-option-value options ':callable-constructors t nil)))
              (or (defstruct-options-named options ':constructor) '(())))
      (and (or (null alterant) (car alterant))
           (list (defstruct-macro-definition (or (car alterant) (defstruct-symbol "ALTER-" name)) description
                                             "Changes slots of an instance of the structure ~S."
                                             '(structure &rest slots-and-values) 'defstruct-expand-alterant)))
      (mapcar #'(lambda (arguments)
                  `(defconst ,(or (car arguments) (defstruct-symbol name "-SIZE")) ,(defstruct-total-size description)))
              (defstruct-options-named options ':size-symbol))
      (mapcar #'(lambda (arguments)
                  (defstruct-macro-definition (or (car arguments) (defstruct-symbol name "-SIZE")) description
                                              "The size of the structure ~S." nil 'defstruct-expand-size))
              (defstruct-options-named options ':size-macro))
      (defstruct-function-definitions description options)
      (and expander (funcall expander description)))))

(defun defstruct-function-names (definitions)
  (mapcan #'(lambda (form) (and (memq (car form) '(defun defsubst defmacro macro)) (list (cadr form)))) definitions))

(defun note-structure-functions (structure names)
  (dolist (name names) (function-spec-putprop name structure 'function-parent))
  (if fdefine-file-pathname (record-source-file-name structure 'defstruct t)))

(defmacro defstruct (name-and-options &body slots)
  "Defines a structure with named slots: its accessors, its constructor and its alterant."
  (let ((name (if (atom name-and-options) name-and-options (car name-and-options)))
        (options (defstruct-parse-options (and (listp name-and-options) (cdr name-and-options)))))
    (unless (and name (symbolp name)) (defstruct-error "~S cannot be the name of a structure" name))
    (let* ((description (defstruct-describe name options (if (stringp (car slots)) (cdr slots) slots)))
           (definitions (remq nil (defstruct-definitions description options))))
      `(progn 'compile
              (eval-when ,(defstruct-option-value options ':eval-when nil '(eval compile load))
                ,@definitions)
              (note-structure-functions ',name ',(defstruct-function-names definitions))
              ',name))))
