;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: constructors -*-
;;; The flavors that the system supplies (sections 20.11 and 20.16), and DESCRIBE-FLAVOR.
;;; A file of the library that defines flavors requires this one.

(si:public describe-flavor)

(defflavor vanilla-flavor () ()
  :no-vanilla-flavor
  (:documentation :mixin "The messages that every instance understands."))

(defmethod (vanilla-flavor :print-self) (stream &rest ignore)
  (format stream "#<~A ~O>" (get-pname (instance-type-name self)) (instance-address self)))

(defmethod (vanilla-flavor :describe) ()
  (format t "~&~S, an object of flavor ~S,~%has instance variable values:~%" self (instance-type-name self))
  (dolist (variable (descriptor-variables (instance-descriptor self)))
    (let ((cell (locate-in-instance self variable)))
      (format t "  ~S:~19T " variable)
      (if (cell-filled-p cell) (format t "~S~%" (car cell)) (format t "unbound~%")))))

(defmethod (vanilla-flavor :which-operations) ()
  (descriptor-operations (instance-descriptor self)))

(defmethod (vanilla-flavor :operation-handled-p) (operation)
  (operation-handled-p self operation))

(defmethod (vanilla-flavor :get-handler-for) (operation)
  (get-handler-for self operation))

(defmethod (vanilla-flavor :send-if-handles) (operation &rest arguments)
  (and (get-handler-for self operation) (lexpr-funcall self operation arguments)))

(defun apply-inside-self (function arguments)
  (%bind-instance-variables self (descriptor-variables (instance-descriptor self)))
  (apply function arguments))

(defmethod (vanilla-flavor :eval-inside-yourself) (form)
  (apply-inside-self #'eval (list form)))

(defmethod (vanilla-flavor :funcall-inside-yourself) (function &rest arguments)
  (apply-inside-self function arguments))

(defflavor property-list-mixin ((property-list nil)) ()
  :settable-instance-variables
  (:documentation :mixin "Gives each instance a property list."))

(defmethod (property-list-mixin :get) (indicator)
  (get (locf property-list) indicator))

(defmethod (property-list-mixin :getl) (indicators)
  (getl (locf property-list) indicators))

(defmethod (property-list-mixin :putprop) (value indicator)
  (putprop (locf property-list) value indicator))

(defmethod (property-list-mixin :remprop) (indicator)
  (remprop (locf property-list) indicator))

(defmethod (property-list-mixin :push-property) (value indicator)
  (push value (get (locf property-list) indicator)))

;;; Describing a flavor

(defun describe-flavor (flavor-name)
  "Prints a flavor's components, variables, methods, options and documentation."
  (let ((flavor (find-flavor flavor-name))
        (eh:condition-handlers nil)
        (errset nil))
    (format t "~&Flavor ~S~%" flavor-name)
    (describe-items "directly depends on" (flavor-components flavor))
    (describe-items "and directly or indirectly depends on"
                    (mapcar #'flavor-name (cdar (errset (all-components flavor) nil))))
    (describe-items "is a direct component of"
                    (mapcan #'(lambda (name) (and (memq flavor-name (flavor-components (find-flavor name))) (list name)))
                            (reverse *all-flavor-names*)))
    (describe-items "has the instance variables" (flavor-variables flavor))
    (describe-items "has methods for" (mapcar #'method-description (reverse (flavor-defined-methods flavor))))
    (describe-items "has the options" (without-key ':documentation (flavor-options flavor)))
    (dolist (item (flavor-option flavor ':documentation))
      (format t (if (stringp item) "~A~%" "Kind: ~S~%") item))
    flavor-name))

(defun method-description (method)
  (if (method-type method)
      (delq nil (list (method-type method) (method-operation method) (method-suboperation method)))
    (method-operation method)))

(defun describe-items (heading items)
  (when items
    (format t "  ~A ~S" heading (car items))
    (dolist (item (cdr items)) (format t ", ~S" item))
    (terpri)))
