;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: functions setf -*-
;;; Encapsulations (section 10.10). One is a function whose debugging info holds
;;; (ENCAPSULATED-DEFINITION holder type), where the holder is an uninterned symbol that is
;;; defined as the next function inwards.
;;;
;;; A RENAME-WITHIN encapsulation also holds (RENAMINGS (old new)...): inside it, each old
;;; name has been replaced by an uninterned symbol, whose definition is that of a :WITHIN spec.

(si:public advise breakon trace compile-encapsulations compile-encapsulations-flag)

(defvar encapsulation-standard-order '(advise breakon trace rename-within)
  "The types of encapsulation, innermost first.")

(defvar compile-encapsulations-flag nil "If true, encapsulations are compiled as they are made.")

(defvar encapsulated-function nil "While the body of an encapsulation is written, a form for the function inside it.")

(defun unencapsulate-function-spec (spec &optional types)
  "The spec inside some encapsulations: all, those of a list of types, or those outside one type."
  (let ((entry (encapsulation-entry spec)))
    (if (and entry
             (or (null types)
                 (memq (caddr entry) (if (symbolp types) (cdr (encapsulation-order-from types)) types))))
        (unencapsulate-function-spec (cadr entry) types)
      spec)))

(defun encapsulation-order-from (type)
  (or (memq type encapsulation-standard-order)
      (ferror nil "~S is not in SI:ENCAPSULATION-STANDARD-ORDER" type)))

(defmacro encapsulate (spec outer-spec type body &optional extra-debugging-info)
  "Wraps the definition of a spec in a body, in which ARGLIST is the list of arguments. Returns the holder."
  `(let* ((.spec. ,spec) (.outer. ,outer-spec) (.type. ,type)
          (encapsulated-function (encapsulated-function-form .spec. .outer. .type.)))
     (install-encapsulation .spec. .outer. .type. encapsulated-function ,body ,extra-debugging-info)))

(defun macro-definition-p (definition)
  (and (listp definition) (eq (car definition) 'macro)))

(defun resolved-definition (spec)
  (let ((definition (fdefinition spec)))
    (if (and (symbolp definition) (fboundp definition)) (%definition-here definition) definition)))

(defun encapsulated-function-form (spec outer-spec type)
  (encapsulation-order-from type)
  (unless (fdefinedp spec) (ferror ':undefined-function "~S has no definition to encapsulate" outer-spec))
  (let ((holder (make-symbol (format nil "~A" outer-spec))))
    (if (macro-definition-p (resolved-definition spec)) `(cdr #',holder) `#',holder)))

(defun install-encapsulation (spec outer-spec type inner-form body debugging-info)
  (let* ((macro-p (eq (car inner-form) 'cdr))
         (holder (cadr (if macro-p (cadr inner-form) inner-form)))
         (inner (if macro-p (resolved-definition spec) (fdefinition spec))))
    (multiple-value-bind (lambda-list arguments) (encapsulation-parameters inner)
      (let ((function `(named-lambda (,outer-spec (encapsulated-definition ,holder ,type) ,@debugging-info)
                                     ,lambda-list
                         (declare (special arglist))
                         ,@(and arguments `((setq arglist ,arguments)))
                         ,(rename-within-new-definition-maybe outer-spec body))))
        (fset holder inner)
        (if macro-p (setq function (cons 'macro function)))
        (store-definition spec (if compile-encapsulations-flag (compile-encapsulation function) function))
        holder))))

(defun encapsulation-parameters (inner)
  "A lambda list that quotes the same arguments as a function, and a form for all the arguments unless that is ARGLIST."
  (let ((original (and (not (macro-definition-p inner)) (functionp inner t) (real-lambda-list inner)))
        (parameters nil)
        (pieces nil)
        (optional-p nil))
    (if (not (and (listp original) (memq '&quote original)))
        '(&rest arglist)
      (dolist (item original)
        (cond ((memq item '(&rest &key &aux)) (return nil))
              ((memq item '(&quote &eval)) (push item parameters))
              ((eq item '&optional) (push (setq optional-p item) parameters))
              ((memq item lambda-list-keywords))
              (t (let ((variable (gensym)) (supplied (or (not optional-p) (gensym))))
                   (push (if optional-p (list variable nil supplied) variable) parameters)
                   (push `(and ,supplied (list ,variable)) pieces)))))
      (let ((rest (or (memq '&rest original) (memq '&key original))))
        (values `(,@(reverse parameters) &rest ,@(and (memq (cadr rest) '(&quote &eval)) (list (cadr rest))) arglist)
                (and pieces `(append ,@(reverse pieces) arglist)))))))

(defun compile-encapsulation (definition)
  (compile-definition definition (function-name definition) #'compiler:compile-lambda))

(defun compile-encapsulations (spec)
  "Compiles the encapsulations of a function spec, but not its basic definition."
  (do ((place spec (cadr (encapsulation-entry place))))
      ((null (encapsulation-entry place)) spec)
    (if (interpreted-definition-p (fdefinition place))
        (store-definition place (compile-encapsulation (fdefinition place))))))

(defun replace-encapsulated-definition (spec holder definition)
  "The encapsulations of a macro cannot serve a function, nor the other way about, so such a change drops them."
  (if (eq (macro-definition-p definition) (macro-definition-p (fdefinition spec)))
      (fset holder (rename-within-new-definition-maybe spec definition))
    (store-definition spec definition)))

;;; Renaming within a function

(defun renamings-entry (spec)
  (let ((place (unencapsulate-function-spec spec 'rename-within)))
    (and (encapsulation-entry place) (assq 'renamings (recorded-debugging-info (fdefinition place))))))

(defun rename-within-new-definition-maybe (spec structure)
  "Makes in part of a function's definition the replacements that its :WITHIN specs call for."
  (dolist (renaming (cdr (renamings-entry spec)) structure)
    (setq structure (rename-in-definition structure (car renaming) (cadr renaming)))))

(defun rename-in-definition (definition old new)
  (cond ((eq (data-type definition) 'dtp-fef-pointer) (rename-in-compiled-function definition old new))
        ((macro-definition-p definition) (cons 'macro (rename-in-definition (cdr definition) old new)))
        ((lambda-expression-p definition)
         (let ((tail (lambda-list-and-body definition)))
           (append (ldiff definition tail) (rename-in-tree tail old new))))
        (t (rename-in-tree definition old new))))

(defun rename-in-tree (tree old new)
  (sublis (list (cons old new)) tree))

(defun rename-inside (spec old new)
  "Changes every definition inside the RENAME-WITHIN encapsulation of a spec."
  (do ((entry (encapsulation-entry (unencapsulate-function-spec spec 'rename-within))
              (encapsulation-entry (cadr entry))))
      ((null entry))
    (fset (cadr entry) (rename-in-definition (fsymeval (cadr entry)) old new))))

(defun renamed-symbol (within old)
  "The symbol that stands for a function within another, which is put there if need be."
  (unless (renamings-entry within)
    (encapsulate (unencapsulate-function-spec within 'rename-within) within 'rename-within
                 `(apply ,encapsulated-function arglist)
                 (list (list 'renamings))))
  (or (cadr (assq old (cdr (renamings-entry within))))
      (let ((new (make-symbol (format nil "ALTERED-~A-WITHIN-~A" old within))))
        (fset new old)
        (rename-inside within old new)
        (push (list old new) (cdr (renamings-entry within)))
        new)))

(defun remove-renaming (within old)
  (let* ((entry (renamings-entry within))
         (renaming (assq old (cdr entry)))
         (place (unencapsulate-function-spec within 'rename-within)))
    (when renaming
      (rename-inside within (cadr renaming) old)
      (rplacd entry (remq renaming (cdr entry)))
      (unless (cdr entry) (store-definition place (fsymeval (cadr (encapsulation-entry place))))))))

(defun (:property :within function-spec-handler) (operation spec &optional definition)
  (if (eq operation ':validate)
      (and (= (length spec) 3) (function-spec-p (cadr spec)) (symbolp (caddr spec)))
    (let* ((within (cadr spec))
           (old (caddr spec))
           (new (cadr (assq old (cdr (renamings-entry within))))))
      (selectq operation
        (:fdefinedp (and (fdefinedp within) (fboundp (or new old))))
        (:fdefinition (if new (fsymeval new) old))
        (:fdefine (if (eq definition old) (remove-renaming within old) (fset (renamed-symbol within old) definition)))
        (:fdefinition-location (function-cell-location (renamed-symbol within old)))
        (:fundefine (remove-renaming within old))
        (otherwise (function-spec-default-handler operation spec definition))))))
