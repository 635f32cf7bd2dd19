;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: flavors string-streams -*-
;;; Later Zetalisp's condition objects. Each is an instance with several condition names:
;;; those of its component flavors, and any that its signal name adds. What FERROR or the
;;; machine signals becomes an object only when a handler wants one.

(si:public condition sys:warning make-condition defsignal defsignal-explicit errorp condition-typep)

(defflavor basic-condition ((extra-names nil) (format-string nil) (format-args nil) (local-proceed-types nil))
           (property-list-mixin)
  (:settable-instance-variables local-proceed-types)
  (:initable-instance-variables format-string format-args)
  (:gettable-instance-variables format-string format-args)
  (:init-keywords :condition-names :proceed-types)
  (:method-combination (:case :base-flavor-last :proceed))
  (:documentation "What every condition can do. It is apart from CONDITION, a name that old programs may take."))

(defflavor condition () (basic-condition)
  (:documentation "Anything that can be signalled."))

(defflavor sys:warning () (condition)
  (:documentation "A condition that is not an error, but may deserve a message."))

(defflavor error () (condition)
  (:documentation "A condition that enters the debugger if nothing handles it."))

(defflavor ferror () (error)
  (:documentation "An error that has no flavor of its own."))

(defmethod (basic-condition :before :init) (init-plist)
  (setq extra-names (get init-plist ':condition-names)
        local-proceed-types (or (get init-plist ':proceed-types) local-proceed-types)))

(defmethod (basic-condition :condition-names) ()
  (distinct (append extra-names (flavor-condition-names (instance-type-name self)))))

(defmethod (basic-condition :report) (stream)
  (if format-string
      (lexpr-funcall #'format stream format-string format-args)
    (format stream "The condition ~S was signalled" (car (send self ':condition-names)))))

(defmethod (basic-condition :report-string) ()
  (with-output-to-string (stream) (send self ':report stream)))

(defmethod (basic-condition :print-self) (stream ignore slashify-p)
  (if slashify-p
      (format stream "#<~S ~O>" (car (send self ':condition-names)) (instance-address self))
    (send self ':report stream)))

(defmethod (basic-condition :unclaimed-message) (operation &rest arguments)
  "A property answers the message of the same name."
  (let ((tail (getl (locf property-list) (list operation))))
    (if tail (cadr tail) (signal-unclaimed-message self operation arguments))))

;;; Names

(defun flavor-condition-names (flavor-name)
  (mapcan #'(lambda (name)
              (cond ((memq name '(basic-condition property-list-mixin vanilla-flavor)) nil)
                    ((get name 'condition-keyword) (list name (get name 'condition-keyword)))
                    (t (list name))))
          (descriptor-component-names (composed-descriptor (find-flavor flavor-name)))))

(defun condition-flavor-p (name)
  (and (get name 'flavor) (memq 'basic-condition (visible-flavors name))))

(defun condition-typep (condition specification)
  "Whether a condition has a name. Names may be combined by AND, OR and NOT."
  (names-satisfy-p (send condition ':condition-names) specification))

(defun names-satisfy-p (names specification)
  (if (atom specification)
      (not (null (memq specification names)))
    (let ((results (mapcar #'(lambda (part) (names-satisfy-p names part)) (cdr specification))))
      (selectq (car specification)
        (and (not (memq nil results)))
        (or (car (memq t results)))
        (not (not (car results)))
        (otherwise (ferror nil "~S is not a condition name, or a combination of them" specification))))))

(defun errorp (object)
  "Whether an object is a condition that stands for an error."
  (and (instance-typep object 'basic-condition) (condition-typep object 'error)))

;;; Making conditions

(defun make-condition (signal-name &rest arguments)
  "A condition, from a flavor and init options, or from a signal name, a control string and its parameters."
  (check-arg signal-name symbolp "a signal name")
  (cond ((get signal-name 'signal-maker) (apply (get signal-name 'signal-maker) arguments))
        ((and (condition-flavor-p signal-name) (not (stringp (car arguments))))
         (lexpr-funcall #'make-instance signal-name arguments))
        (t (condition-with-message signal-name 'ferror (car arguments) (cdr arguments)))))

(defun condition-with-message (name default-flavor control parameters)
  (if (and (symbolp name) (get name 'signal-maker))
      (lexpr-funcall (get name 'signal-maker) control parameters)
    (let ((flavor (and (symbolp name) (if (condition-flavor-p name) name (get name 'standard-condition)))))
      (make-instance (or flavor default-flavor)
                     ':condition-names (and name (not flavor) (list name))
                     ':format-string control
                     ':format-args parameters
                     ':property-list (and flavor (mapcan #'list (get flavor 'condition-parameters) parameters))))))

(defun signal-definition-form (name flavor-and-names lambda-list options more-options)
  (let ((documentation (and (or (stringp (car options)) (null (car options))) (list (pop options))))
        (flavor (if (atom flavor-and-names) flavor-and-names (car flavor-and-names))))
    `(progn 'compile
            (defun (:property ,name signal-maker) ,lambda-list
              ,@(delq nil documentation)
              (make-instance ',flavor ':condition-names ',(cons name (and (listp flavor-and-names) (cdr flavor-and-names)))
                             ,@options ,@more-options))
            ',name)))

(defmacro defsignal (name flavor-and-names arguments &body documentation-and-init-options)
  "Defines a signal name, which takes a control string and parameters. The condition answers a message for each."
  (signal-definition-form name flavor-and-names
                          `(&optional .control. &rest .parameters.
                            &aux ,@(let ((index -1))
                                     (mapcar #'(lambda (variable) `(,variable (nth ,(incf index) .parameters.))) arguments)))
                          documentation-and-init-options
                          `(':format-string .control.
                            ':format-args .parameters.
                            ':property-list (list ,@(mapcan #'(lambda (variable) `(',(keyword-named variable) ,variable))
                                                            arguments)))))

(defmacro defsignal-explicit (name flavor-and-names lambda-list &body documentation-and-init-options)
  "Defines a signal name whose arguments are of use only to its init options."
  (signal-definition-form name flavor-and-names lambda-list documentation-and-init-options nil))
