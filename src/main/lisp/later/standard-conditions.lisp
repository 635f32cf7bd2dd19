;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: conditions -*-
;;; Later Zetalisp's names for the machine's own errors. The machine signals the keyword of the
;;; same name, and a handler for either sees it.

(si:public sys:abort sys:arithmetic-error sys:divide-by-zero sys:floating-exponent-overflow
           sys:floating-exponent-underflow sys:cell-contents-error sys:unbound-variable sys:unbound-symbol
           sys:undefined-function sys:wrong-type-argument sys:wrong-number-of-arguments sys:invalid-function
           sys:invalid-form sys:invalid-function-spec sys:undefined-keyword-argument sys:unclaimed-message
           sys:subscript-out-of-bounds sys:throw-tag-not-seen sys:pdl-overflow sys:wrong-stack-group-state
           sys:end-of-file sys:parse-error sys:read-error sys:package-not-found sys:failed-assertion sys:redefinition)

(defmacro define-standard-condition (name components &optional parameters proceed-types)
  "PARAMETERS are the messages that the parameters of the keyword's condition answer, in order.
PROCEED-TYPES are offered when it can be proceeded."
  `(progn (defflavor ,name () ,components)
          (defprop ,name ,(keyword-named name) condition-keyword)
          (defprop ,(keyword-named name) ,name standard-condition)
          (defprop ,name ,parameters condition-parameters)
          (defprop ,name ,proceed-types condition-proceed-types)))

(defflavor abort () (condition)
  (:documentation "A request to give up and return to the innermost command loop."))

(defflavor redefinition (name definition-type old-pathname new-pathname) (warning)
  :initable-instance-variables
  :gettable-instance-variables
  (:default-init-plist :proceed-types '(:proceed :inhibit-definition))
  (:documentation "One file is about to replace a definition that another made."))

(defmethod (redefinition :report) (stream)
  (format stream "~S, which ~A defined, is being redefined" name old-pathname))

(defflavor arithmetic-error () (error))
(defflavor cell-contents-error () (error))
(defflavor unbound-symbol () (cell-contents-error))
(defflavor parse-error () (error))

(define-standard-condition divide-by-zero (arithmetic-error) (:dividend))
(define-standard-condition floating-exponent-overflow (arithmetic-error))
(define-standard-condition floating-exponent-underflow (arithmetic-error))
(define-standard-condition math:singular-matrix (arithmetic-error) (:matrix))
(define-standard-condition unbound-variable (unbound-symbol) (:variable-name) (:new-value :store-new-value :no-action))
(define-standard-condition undefined-function (cell-contents-error) (:function-name)
  (:new-value :store-new-value :no-action))
(define-standard-condition wrong-type-argument (error) (:type-name :old-value :arg-name :description)
  (:argument-value :new-value))
(define-standard-condition wrong-number-of-arguments (error) (:function :nargs :arguments))
(define-standard-condition invalid-function (error) (:function))
(define-standard-condition invalid-form (error) (:form))
(define-standard-condition invalid-function-spec (error) (:function-spec))
(define-standard-condition undefined-keyword-argument (error) (:keyword))
(define-standard-condition unclaimed-message (error) (:object :message :arguments))
(define-standard-condition subscript-out-of-bounds (error) (:subscript-used :object))
(define-standard-condition throw-tag-not-seen (error) (:tag))
(define-standard-condition pdl-overflow (error) (:pdl-name) (:grow-pdl))
(define-standard-condition wrong-stack-group-state (error) (:stack-group))
(define-standard-condition end-of-file (error))
(define-standard-condition read-error (parse-error))
(define-standard-condition package-not-found (error) (:name))
(define-standard-condition failed-assertion (error) () (:no-action))
(define-standard-condition fs:file-error (error))
(define-standard-condition fs:file-not-found (fs:file-error))
