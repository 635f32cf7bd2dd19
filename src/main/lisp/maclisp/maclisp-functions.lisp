;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: dialects later-control redefinition -*-
;;; Maclisp's view of functions. It keeps a definition as an EXPR, FEXPR or MACRO property, so
;;; here those properties stand for the function cell. It also calls the value of a symbol that
;;; has no definition, applies special forms, and takes lists apart in LET.

(dolist (name '(array subr lsubr fsubr autoload label package))
  (dialect-symbol name "MACLISP"))

;;; Definitions as properties

(defun maclisp-lambda (definition)
  (if (and (listp definition) (eq (car definition) 'named-lambda)) `(lambda ,@(cddr definition)) definition))

(defun definition-property (symbol)
  "The indicator under which Maclisp would keep a symbol's definition, and what it would keep there."
  (let ((definition (and (symbolp symbol) (present-definition symbol))))
    (cond ((null definition) nil)
          ((arrayp definition) (values 'maclisp:array definition))
          ((symbolp definition) (values 'expr definition))
          ((atom definition)
           (values (cond ((not (functionp symbol)) 'maclisp:fsubr)
                         ((memq '&rest (arglist symbol)) 'maclisp:lsubr)
                         (t 'maclisp:subr))
                   definition))
          ((eq (car definition) 'macro) (values 'macro (maclisp-lambda (cdr definition))))
          (t (let* ((lambda (maclisp-lambda definition)) (parameters (cadr lambda)))
               (if (and (listp parameters) (eq (car parameters) '&quote))
                   (values 'fexpr `(lambda (,(caddr parameters) ,@(cddddr parameters)) ,@(cddr lambda)))
                 (values 'expr lambda)))))))

(defsubst definition-indicator-p (indicator)
  (memq indicator '(expr fexpr macro maclisp:array maclisp:subr maclisp:lsubr maclisp:fsubr)))

(defun property-definition (value indicator)
  (cond ((eq indicator 'macro) (cons 'macro value))
        ((neq indicator 'fexpr) value)
        ((atom value) (if (symbolp value) `(lambda (&quote &rest arguments) (apply-fexpr ',value arguments)) value))
        (t `(lambda ,@(cddr (defun-compatibility `(fexpr-lambda fexpr ,@(cdr value))))))))

(defun apply-fexpr (name arguments)
  (if (functionp name) (funcall name arguments) (eval (cons name arguments))))

(define-in-dialect "MACLISP"
  (defun get (symbol indicator)
    "The value of a property. Anything but a symbol or a list has none."
    (cond ((and (definition-indicator-p indicator) (symbolp symbol))
           (multiple-value-bind (kind definition) (definition-property symbol)
             (and (eq kind indicator) definition)))
          ((or (symbolp symbol) (listp symbol)) (get symbol indicator))))

  (defun getl (symbol indicators)
    "The tail of a property list that starts with one of some indicators."
    (multiple-value-bind (kind definition) (definition-property symbol)
      (cond ((and kind (memq kind indicators)) (list* kind definition (plist symbol)))
            ((or (symbolp symbol) (listp symbol)) (getl symbol indicators)))))

  (defun putprop (symbol value indicator)
    "Sets a property, or with an indicator such as EXPR defines a function."
    (if (and (definition-indicator-p indicator) (symbolp symbol) (or (listp value) (functionp value t) (symbolp value)))
        (if value (fdefine symbol (property-definition value indicator) t))
      (putprop symbol value indicator))
    value)

  (defun remprop (symbol indicator)
    "Removes a property, or with an indicator such as EXPR a definition."
    (multiple-value-bind (kind definition) (definition-property symbol)
      (cond ((and kind (eq kind indicator)) (note-redefinition symbol) (fmakunbound symbol) (list definition))
            (t (remprop symbol indicator))))))

(define-in-dialect "MACLISP"
  (defun defprop (&quote symbol value indicator)
    "Like PUTPROP, but evaluates nothing."
    (maclisp:putprop symbol value indicator)
    symbol))

(define-place '(maclisp:get symbol indicator) '(maclisp:putprop symbol val indicator) nil)

;;; Calling

(defun maclisp-function (head)
  "What the evaluator should call for the car of a form that is no function in Zetalisp; or nil."
  (cond ((symbolp head)
         (cond ((get head 'maclisp:autoload)
                (maclisp-load (get head 'maclisp:autoload))
                (and (fboundp head) head))
               ((and (boundp head) (neq (symeval head) head)) (symeval head))))
        ((eq (car head) 'maclisp:label) (label-function (cadr head) (caddr head)))
        (t (eval head))))

(defun label-function (name function)
  `(lambda (&rest label-arguments) (let ((,name ',function)) (apply ,name label-arguments))))

(defun maclisp-apply (function arguments)
  (cond ((and (listp function) (eq (car function) 'maclisp:label))
         (apply (label-function (cadr function) (caddr function)) arguments))
        ((or (not (symbolp function)) (functionp function)) (apply function arguments))
        ((fboundp function) (eval (cons function arguments)))
        (t (let ((found (maclisp-function function)))
             (if found (maclisp-apply found arguments) (apply function arguments))))))

(define-in-dialect "MACLISP"
  (defun apply (function arguments &optional ignore)
    "Calls a function, or evaluates a special form or a macro, with the elements of a list."
    (maclisp-apply function arguments))

  (defun eval (form &optional ignore)
    "Evaluates a form. A binding context is accepted, but the current bindings are used."
    (eval form))

  (defmacro *function (function)
    "A function that keeps the present bindings of the variables that it mentions."
    `(closure-over-mentioned #',function))

  (defmacro subrcall (ignore function &rest arguments)
    "Calls a compiled function. The first subform is the type of its value."
    `(funcall ,function ,@arguments))

  (defun args (symbol &optional ignore)
    "(nil . count) for a function of so many arguments, or (least . most) for one that takes several numbers."
    (and (functionp symbol)
         (let* ((info (args-info symbol))
                (least (ldb %%arg-desc-min-args info))
                (most (if (bit-test %arg-desc-evald-rest info) 510 (ldb %%arg-desc-max-args info))))
           (cons (and (≠ least most) least) most))))

  (defun sysp (symbol)
    "The kind of definition of one of the system's functions; nil for any other symbol."
    (and (system-name-p symbol) (values (definition-property symbol)))))

(define-dialect-synonyms "MACLISP" (lsubrcall maclisp:subrcall))

(defun closure-over-mentioned (function)
  (let ((variables nil))
    (tree-find #'(lambda (atom)
                   (and (symbolp atom) (not (constant-form-p atom)) (boundp atom) (not (get atom 'special))
                        (not (memq atom variables)) (push atom variables))
                   nil)
               function)
    (closure variables function)))

;;; Programs for both machines

(define-in-dialect "MACLISP"
  (defmacro if-for-maclisp (&body forms) "The forms, since this is Maclisp." (compiler:as-one-form forms))
  (defmacro if-for-lispm (&body ignore) "Nil, since this is Maclisp." nil)
  (defmacro if-for-maclisp-else-lispm (form ignore) "The first form." form))

(define-dialect-synonyms "MACLISP" (if-in-maclisp maclisp:if-for-maclisp) (if-in-lispm maclisp:if-for-lispm))

;;; Destructuring

(defun desetq-pairs (pattern form)
  "Variables and the forms for their parts of the value of FORM, which is a variable or a path from one."
  (cond ((null pattern) nil)
        ((atom pattern) (list (list pattern form)))
        (t (nconc (desetq-pairs (car pattern) `(car ,form)) (desetq-pairs (cdr pattern) `(cdr ,form))))))

(defun pattern-binding-p (binding)
  (and (listp binding) (listp (car binding))))

(defun destructuring-let (bindings body)
  (let* ((parts nil)
         (plain (mapcar #'(lambda (binding)
                            (if (pattern-binding-p binding)
                                (let ((whole (gensym)))
                                  (setq parts (nconc parts (desetq-pairs (car binding) whole)))
                                  (cons whole (cdr binding)))
                              binding))
                        bindings)))
    `(let ,plain ,@(if parts `((let ,parts ,@body)) body))))

(define-in-dialect "MACLISP"
  (defmacro let (bindings &body body)
    "Like Zetalisp's LET, but a variable may be a tree of variables."
    (if (some bindings #'pattern-binding-p) (destructuring-let bindings body) `(let ,bindings ,@body)))

  (defmacro let* (bindings &body body)
    "Like LET, but binds one variable or tree after another."
    (if (some bindings #'pattern-binding-p)
        (destructuring-let (list (car bindings)) `((,(dialect-symbol 'let* "MACLISP") ,(cdr bindings) ,@body)))
      `(let* ,bindings ,@body)))

  (defmacro desetq (&rest patterns-and-forms)
    "Like SETQ, but a variable may be a tree of variables."
    `(progn ,@(mapcar #'(lambda (pair)
                          (let ((whole (gensym)))
                            `(let ((,whole ,(cdr pair))) (setq ,@(apply #'append (desetq-pairs (car pair) whole))) ,whole)))
                      (plist-pairs patterns-and-forms)))))
