;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: system-lock -*-
;;; Function specs (sections 10.2 and 10.8).
;;;
;;; A spec is a symbol, or a list headed by a keyword whose SYS:FUNCTION-SPEC-HANDLER
;;; property is a function of an operation, the spec, and the operation's arguments:
;;;
;;;   :validate               true if the spec is well formed; asked before each of the others
;;;   :fdefinedp              true if the spec has a definition
;;;   :fdefinition            the definition; asked only if there is one
;;;   :fdefine definition     stores a definition
;;;   :fdefinition-location   a locative to the definition's cell, which is made if need be
;;;   :fundefine              removes the definition; asked only if there is one
;;;   :parent                 the spec or name whose source text holds this one's, or nil
;;;
;;; A handler passes what it does not know to FUNCTION-SPEC-DEFAULT-HANDLER, which needs only
;;; :fdefinition-location. Encapsulations, previous definitions, source files and properties
;;; are looked after here, for every kind of spec.

(si:public fdefine fdefinedp fdefinition fdefinition-location fundefine undefun fset-carefully
           inhibit-fdefine-warnings sys:fdefine-file-pathname lambda-list-keywords &body &list-of &whole
           let-closed defunp def deff @define defselect compile uncompile unspecial sys:interpreted-definition)

(defconst lambda-list-keywords
  '(&optional &rest &key &allow-other-keys &aux &special &local &functional &quote &eval &list-of &body &whole)
  "The words that have a meaning in lambda lists.")

(defvar inhibit-fdefine-warnings nil
  "T allows a file to redefine another's function silently, and :JUST-WARN without a question.")

(defvar fdefine-file-pathname nil
  "The file that is being loaded, or nil.")

(defvar *function-spec-plists* (make-equal-hash-table)
  "A disembodied property list for each spec that is a list and has properties.")

;;; Handlers

(defun function-spec-handler (spec)
  "The handler of a function spec that is a list, or nil if the spec is not well formed."
  (let ((handler (and (listp spec) (symbolp (car spec)) (get (keyword-named (car spec)) 'function-spec-handler))))
    (and handler (null (cdr (last spec))) (funcall handler ':validate spec) handler)))

(defun function-spec-p (object)
  (or (symbolp object) (not (null (function-spec-handler object)))))

(defun function-spec-operate (operation spec &rest arguments)
  (lexpr-funcall (or (function-spec-handler spec)
                     (ferror ':invalid-function-spec "~S is not a function spec" spec))
                 operation spec arguments))

(defun function-spec-default-handler (operation spec &optional definition)
  (selectq operation
    (:validate t)
    (:fdefinedp (let ((cell (fdefinition-location spec))) (and (cell-filled-p cell) (car cell))))
    (:fdefinition (car (fdefinition-location spec)))
    (:fdefine (rplaca (fdefinition-location spec) definition))
    (:parent nil)
    (otherwise (ferror nil "The function spec ~S does not support ~A" spec operation))))

(defun property-spec-operate (operation spec symbol property definition)
  "Serves a spec whose definition is kept as a property."
  (selectq operation
    ((:fdefinedp :fdefinition) (get symbol property))
    (:fdefine (putprop symbol definition property))
    (:fdefinition-location
     (unless (getl symbol (list property)) (putprop symbol nil property))
     (car-location (cdr (getl symbol (list property)))))
    (:fundefine (remprop symbol property))
    (otherwise (function-spec-default-handler operation spec definition))))

(defun (:property :property function-spec-handler) (operation spec &optional definition)
  (if (eq operation ':validate)
      (and (= (length spec) 3) (symbolp (cadr spec)))
    (property-spec-operate operation spec (cadr spec) (caddr spec) definition)))

(defun (:property :lambda-macro function-spec-handler) (operation spec &optional definition)
  (if (eq operation ':validate)
      (and (= (length spec) 2) (symbolp (cadr spec)))
    (property-spec-operate operation spec (cadr spec) 'lambda-macro-expander definition)))

(defun (:property :location function-spec-handler) (operation spec &optional definition)
  (let ((pointer (cadr spec)))
    (selectq operation
      (:validate (and (= (length spec) 2) (or (listp pointer) (locativep pointer))))
      (:fdefinedp (and (or (listp pointer) (cell-filled-p pointer)) (cdr pointer)))
      (:fdefinition (cdr pointer))
      (:fdefine (rplacd pointer definition))
      (:fdefinition-location (if (listp pointer) (cdr-cell-location pointer) pointer))
      (otherwise (function-spec-default-handler operation spec definition)))))

(defun (:property :internal function-spec-handler) (operation spec &optional definition)
  (if (eq operation ':validate)
      (and (memq (length spec) '(3 4)) (function-spec-p (cadr spec)) (fixnump (caddr spec)))
    (let ((cell (and (fdefinedp (cadr spec))
                     (internal-function-location (basic-definition (cadr spec)) (caddr spec)))))
      (selectq operation
        (:fdefinedp cell)
        (:fdefinition-location (or cell (ferror nil "There is no compiled function ~S" spec)))
        (:fdefine (if (and cell (captures-variables-p (car cell)))
                      (ferror nil "~S uses variables of the function around it, so it cannot be redefined" spec))
                  (function-spec-default-handler operation spec definition))
        (:parent (cadr spec))
        (otherwise (function-spec-default-handler operation spec definition))))))

;;; Definitions

(defun fdefinedp (spec)
  "Whether a function spec has a definition."
  (if (symbolp spec) (fboundp spec) (not (null (function-spec-operate ':fdefinedp spec)))))

(defun fdefinition (spec)
  "The definition of a function spec."
  (cond ((symbolp spec) (fsymeval spec))
        ((fdefinedp spec) (function-spec-operate ':fdefinition spec))
        (t (cerror t nil ':undefined-function "The function ~S is undefined" spec))))

(defun spec-definition (spec)
  "What FUNCTION calls for a spec that is a list."
  (fdefinition (standard-function-spec spec)))

(defun fdefinition-location (spec)
  "A locative to the cell that holds the definition of a function spec."
  (if (symbolp spec) (function-cell-location spec) (function-spec-operate ':fdefinition-location spec)))

(defun fdefinition-symbol-or-location (spec)
  "A symbol whose function cell holds the definition of a spec, or else a locative to the cell."
  (if (symbolp spec) spec (fdefinition-location spec)))

(defun store-definition (spec definition)
  (if (symbolp spec) (fset spec definition) (function-spec-operate ':fdefine spec definition)))

(defun basic-definition-spec (spec)
  "The spec that holds the basic definition, inside any encapsulations."
  (let ((entry (encapsulation-entry spec)))
    (if entry (basic-definition-spec (cadr entry)) spec)))

(defun basic-definition (spec)
  (fdefinition (basic-definition-spec spec)))

(defun encapsulation-entry (spec)
  "If a spec's definition is an encapsulation, its (ENCAPSULATED-DEFINITION holder type)."
  (and (fdefinedp spec)
       (let ((definition (fdefinition spec)))
         (and (nsymbolp definition) (assq 'encapsulated-definition (recorded-debugging-info definition))))))

(defun replace-basic-definition (spec definition)
  (cond ((not (fdefinedp spec)) (store-definition spec definition))
        (t (let ((inner (basic-definition-spec spec)))
             (function-spec-putprop spec (fdefinition inner) ':previous-definition)
             (if (eq inner spec)
                 (store-definition spec definition)
               (replace-encapsulated-definition spec inner definition))))))

(defun fdefine (spec definition &optional carefully no-query)
  "Defines a function spec. Done carefully, that keeps its encapsulations and saves what it replaces."
  (unless (function-spec-p spec)
    (ferror ':invalid-function-spec "~S is not a function spec" spec))
  (with-system-lock (define-function-spec spec definition carefully no-query)))

(defun define-function-spec (spec definition carefully no-query)
  (when (or (not (or fdefine-file-pathname (function-spec-get spec ':source-file-name)))
            (record-source-file-name spec 'defun (or no-query (not carefully))))
    (when (and carefully (fboundp 'note-redefinition) (note-redefinition spec) (listp definition)
               (eq (car definition) 'macro))
      (forget-original-place spec))
    (if carefully (replace-basic-definition spec definition) (store-definition spec definition))
    t))

(defun fset-carefully (symbol definition &optional force-flag)
  "An old name for a careful FDEFINE."
  (fdefine symbol definition t force-flag))

(defun fundefine (spec)
  "Removes the definition of a function spec, with its encapsulations."
  (cond ((symbolp spec) (fmakunbound spec))
        ((fdefinedp spec) (function-spec-operate ':fundefine spec)))
  spec)

(defun undefun (spec)
  "Exchanges the basic definition of a function spec with the one that it replaced."
  (let ((previous (function-spec-get spec ':previous-definition)))
    (cond (previous (replace-basic-definition spec previous))
          ((and (fdefinedp spec) (y-or-n-p (format nil "~S has no previous definition. Undefine it? " spec)))
           (function-spec-putprop spec (basic-definition spec) ':previous-definition)
           (fundefine spec)))
    spec))

;;; Properties

(defun function-spec-get (spec indicator)
  "A property of a function spec."
  (let ((plist (if (symbolp spec) spec (gethash spec *function-spec-plists*))))
    (and (or plist (null spec)) (get plist indicator))))

(defun function-spec-putprop (spec value indicator)
  "Gives a function spec a property."
  (unless (or (symbolp spec) (gethash spec *function-spec-plists*))
    (puthash (append spec nil) (ncons nil) *function-spec-plists*))
  (putprop (if (symbolp spec) spec (gethash spec *function-spec-plists*)) value indicator)
  value)

(defun function-spec-lessp (first second)
  "Orders function specs by the names that they belong to."
  (string-lessp (format nil "~{~A ~}" (function-spec-sort-key first))
                (format nil "~{~A ~}" (function-spec-sort-key second))))

(defun function-spec-sort-key (spec)
  (if (atom spec) (list spec) `(,@(function-spec-sort-key (cadr spec)) ,(car spec) ,@(cddr spec))))

(defun function-parent (spec)
  "The name of the definition whose text defines a function spec in passing, or nil."
  (or (and (fdefinedp spec) (cadr (assq 'function-parent (debugging-info (basic-definition spec)))))
      (function-spec-get spec 'function-parent)
      (and (listp spec) (function-spec-operate ':parent spec))))

;;; Defining forms

(fset 'define-function
      #'(named-lambda define-function (spec definition)
          (fdefine spec definition t)
          spec))

(defmacro defunp (name lambda-list &body body)
  "Like DEFUN, with a body that is also that of a PROG."
  (do ((head nil (cons (car forms) head))
       (forms body (cdr forms)))
      ((not (and (cdr forms) (or (stringp (car forms)) (and (listp (car forms)) (eq (caar forms) 'declare)))))
       `(defun ,name ,lambda-list ,@(reverse head)
          (prog () ,@(reverse (cdr (reverse forms))) (return ,(car (last forms))))))))

(defmacro def (spec &body forms)
  "Evaluates forms that define a function spec in some unusual way."
  `(progn 'compile ,@forms ',spec))

(defmacro deff (spec definition)
  "Defines a function spec as the value of a form."
  `(define-function ',(standard-function-spec spec) ,definition))

(defmacro @define (&rest ignore)
  "Does nothing; it is a note to the @ listing program."
  nil)

(defmacro let-closed (bindings function)
  "Binds special variables and makes a closure of a function over them."
  (let ((variables nil))
    (dolist (binding (reverse bindings))
      (setq variables (cons (if (atom binding) binding (car binding)) variables)))
    `(local-declare ((special ,@variables))
       (let ,bindings (closure ',variables ,function)))))

;;; Select-methods

(defun select-method-entry (spec)
  "The element of a select-method's alist that a :SELECT-METHOD spec names, or nil."
  (do ((rest (and (fdefinedp (cadr spec)) (select-method-alist (basic-definition (cadr spec)))) (cdr rest)))
      ((atom rest) nil)
    (if (if (listp (caar rest)) (memq (caddr spec) (caar rest)) (eq (caddr spec) (caar rest)))
        (return (car rest)))))

(defun select-method-own-entry (spec)
  "Like SELECT-METHOD-ENTRY, but makes an element that serves no other operation."
  (let ((entry (select-method-entry spec))
        (alist (select-method-alist (basic-definition (cadr spec)))))
    (unless alist (ferror nil "~S is not defined as a select-method" (cadr spec)))
    (cond ((and entry (atom (car entry))) entry)
          (t (if entry (rplaca entry (remq (caddr spec) (car entry))))
             (rplacd alist (cons (car alist) (cdr alist)))
             (car (rplaca alist (cons (caddr spec) (cdr entry))))))))

(defun (:property :select-method function-spec-handler) (operation spec &optional definition)
  (selectq operation
    (:validate (and (= (length spec) 3) (function-spec-p (cadr spec)) (symbolp (caddr spec))))
    ((:fdefinedp :fdefinition) (cdr (select-method-entry spec)))
    (:fdefinition-location (cdr-cell-location (select-method-own-entry spec)))
    (:fundefine (rplaca (select-method-own-entry spec) nil))
    (:parent (cadr spec))
    (otherwise (function-spec-default-handler operation spec definition))))

(defun select-method-operations (alist)
  (cond ((atom alist) nil)
        ((or (null (caar alist)) (eq (caar alist) ':which-operations)) (select-method-operations (cdr alist)))
        (t (append (if (listp (caar alist)) (caar alist) (list (caar alist)))
                   (select-method-operations (cdr alist))))))

(defun assemble-select-method (default which-operations-p &rest entries)
  (let* ((alist (append entries default))
         (operations #'(named-lambda :which-operations (ignore) (select-method-operations alist))))
    (when (or (null entries) (and which-operations-p (not (assq ':which-operations entries))))
      (setq alist (append entries (cons (cons (and which-operations-p ':which-operations) operations) default))))
    (make-select-method alist)))

(defun defselect-entry (spec clause)
  (when (atom clause) (ferror ':invalid-form "~S is not a clause of DEFSELECT" clause))
  (let ((operation (if (listp (car clause)) (caar clause) (car clause))))
    `(cons ',(car clause)
           ,(if (atom (cdr clause))
                `',(cdr clause)
              `#'(named-lambda ((:select-method ,spec ,operation)) (ignore ,@(cadr clause)) ,@(cddr clause))))))

(defmacro defselect (head &body clauses)
  "Defines a function that chooses one of several clauses by its first argument."
  (let ((spec (standard-function-spec (if (atom head) head (car head))))
        (options (and (listp head) (cdr head))))
    (do ((rest clauses (cdr rest))
         (entries nil (cons (defselect-entry spec (car rest)) entries)))
        ((null rest)
         `(define-function ',spec
                           (assemble-select-method ',(car options) ,(not (cadr options)) ,@(nreverse entries)))))))

;;; Compiling one function

(defun unspecial (&quote &rest variables)
  "Makes variables local again in all code compiled from now on."
  (dolist (variable variables t) (remprop variable 'special)))

(defun interpreted-definition-p (definition)
  (and (listp definition)
       (if (eq (car definition) 'macro) (interpreted-definition-p (cdr definition)) t)))

(defun compile-definition (definition name &optional (compiler #'compiler:compile-with-warnings))
  (cond ((eq (car definition) 'macro) (cons 'macro (compile-definition (cdr definition) name compiler)))
        ((lambda-expression-p definition)
         (funcall
           compiler
           `(named-lambda (,name ,@(recorded-debugging-info definition) (interpreted-definition ,definition))
              ,@(lambda-list-and-body definition))
           name))
        (t (let ((expansion (underlying-function definition)))
             (cond ((eq expansion definition) (wrong-type definition "a lambda expression"))
                   ((listp expansion) (compile-definition expansion name compiler))
                   (t expansion))))))

(defun compile (spec &optional definition)
  "Defines a function spec as the compiled form of a lambda expression, by default its own."
  (let* ((present (and spec (fdefinedp spec) (basic-definition spec)))
         (source (cond (definition)
                       ((interpreted-definition-p present) present)
                       (t (function-spec-get spec ':previous-expr-definition)))))
    (cond ((not (or source present)) (fdefinition spec))
          ((null source) spec)
          ((not (interpreted-definition-p source))
           (wrong-type source "a lambda expression"))
          ((null spec) (compile-definition source 'lambda))
          (t (replace-basic-definition spec (compile-definition source spec))
             (function-spec-putprop spec source ':previous-expr-definition)
             (function-spec-putprop spec source ':previous-definition)
             spec))))

(defun uncompile (spec)
  "Gives a function spec back the interpreted definition that COMPILE replaced."
  (let ((source (function-spec-get spec ':previous-expr-definition)))
    (cond ((or (null source) (and (fdefinedp spec) (interpreted-definition-p (basic-definition spec))))
           "Not compiled")
          (t (replace-basic-definition spec source) spec))))
