;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: method-combination -*-
;;; Making instances and sending messages (section 20.8). Sending itself is in Java.

(si:public make-instance instantiate-flavor send <- lexpr-send funcall-self lexpr-funcall-self
           get-handler-for operation-handled-p send-if-handles)

(defun make-instance (flavor-name &rest init-options)
  "Makes an instance of a flavor, given alternating init keywords and values."
  (new-instance (ready-descriptor (find-flavor flavor-name)) (cons nil init-options) t nil nil))

(defun instantiate-flavor (flavor-name init-plist &optional send-init-message-p return-unhandled-keywords area)
  "Like MAKE-INSTANCE, given a disembodied property list. The second value lists the keywords that were not known."
  (let* ((unhandled (and return-unhandled-keywords (ncons nil)))
         (instance (new-instance (ready-descriptor (find-flavor flavor-name)) init-plist send-init-message-p unhandled area)))
    (values instance (car unhandled))))

(defun new-instance (descriptor init-plist send-init-p unhandled-cell area)
  "The keywords that no component accepts go in the car of UNHANDLED-CELL, or are an error if that is nil."
  (complete-init-plist descriptor init-plist)
  (let* ((instance (%make-instance (descriptor-number descriptor) (descriptor-size descriptor) area))
         (unhandled (%fill-instance instance (if (symbolp init-plist) (plist init-plist) (cdr init-plist))
                                    (descriptor-init-keywords descriptor))))
    (cond (unhandled-cell (rplaca unhandled-cell unhandled))
          ((and unhandled (not (get init-plist ':allow-other-keys)))
           (ferror ':undefined-keyword-argument "The flavor ~1G~S does not accept the init keyword ~0G~S"
                   (car unhandled) (descriptor-name descriptor))))
    (dolist (entry (descriptor-initial-values descriptor))
      (if (%instance-slot-empty-p instance (car entry))
          (%fill-instance-slot instance (car entry) (initializer-value (cdr entry)))))
    (when (and send-init-p (descriptor-handles-init-p descriptor))
      (funcall instance ':init init-plist))
    instance))

(defun complete-init-plist (descriptor init-plist)
  (dolist (entry (descriptor-default-init-plist descriptor))
    (unless (getl init-plist (list (car entry)))
      (putprop init-plist (initializer-value (cdr entry)) (car entry))))
  (dolist (keyword (descriptor-required-init-keywords descriptor))
    (unless (getl init-plist (list keyword))
      (ferror nil "The flavor ~S requires the init keyword ~S" (descriptor-name descriptor) keyword))))

(defun instance-type-name (instance)
  (descriptor-name (instance-descriptor instance)))

(defun instance-typep (object flavor-name)
  (and (instancep object)
       (memq flavor-name (descriptor-component-names (instance-descriptor object)))
       t))

;;; Messages

(defun send (object operation &rest arguments)
  "Sends an object a message."
  (lexpr-funcall object operation arguments))

(defun <- (object operation &rest arguments)
  "An older name for SEND."
  (lexpr-funcall object operation arguments))

(defun lexpr-send (object &rest message)
  "Like SEND; the last argument is a list of further ones."
  (lexpr-funcall #'lexpr-funcall object message))

(defun funcall-self (&rest message)
  "Sends a message to SELF."
  (apply self message))

(defun lexpr-funcall-self (&rest message)
  "Like FUNCALL-SELF; the last argument is a list of further ones."
  (lexpr-funcall #'lexpr-funcall self message))

(dolist (entry '((send funcall) (<- funcall) (lexpr-send lexpr-funcall)
                 (funcall-self funcall self) (lexpr-funcall-self lexpr-funcall self)))
  (let ((name (car entry)) (start (cdr entry)))
    ;; Old programs have functions of their own called SEND.
    (putprop name (fsymeval name) 'built-in-definition)
    (append-optimizer name #'(lambda (form) (if (built-in-p name) (append start (cdr form)) form)))))

(defun handle-unclaimed-message (operation &rest arguments)
  (let* ((descriptor (instance-descriptor self))
         (default (car (gather-option ':default-handler (descriptor-components descriptor)))))
    (cond (default (%bind-instance-variables self (descriptor-variables descriptor))
                   (lexpr-funcall (if (function-spec-p default) (fdefinition default) default) operation arguments))
          ((get-handler-for self ':unclaimed-message) (lexpr-funcall self ':unclaimed-message operation arguments))
          (t (signal-unclaimed-message self operation arguments)))))

(defun signal-unclaimed-message (object operation arguments)
  (cerror t nil ':unclaimed-message "~S does not handle the operation ~S" object operation arguments))

(dolist (name '(handle-unclaimed-message signal-unclaimed-message))
  (putprop name t ':error-reporter))

(defun get-handler-for (object operation &optional (superiors-p t))
  "The function with which an instance, or a select-method or a closure of one, handles an operation; or nil."
  (cond ((instancep object) (car (descriptor-handler (instance-descriptor object) operation)))
        ((or (closurep object) (entityp object)) (get-handler-for (closure-function object) operation superiors-p))
        ((symbolp object) (and (fboundp object) (get-handler-for (fsymeval object) operation superiors-p)))
        (t (do ((rest (select-method-alist object) (cdr rest)))
               ((atom rest) (and rest superiors-p (get-handler-for rest operation)))
             (if (if (listp (caar rest)) (memq operation (caar rest)) (eq operation (caar rest)))
                 (return (cdar rest)))))))

(defun operation-handled-p (object operation)
  "Whether an object has a method for an operation."
  (not (null (or (get-handler-for object operation)
                 (and (not (instancep object)) (memq operation (funcall object ':which-operations)))))))

(defun send-if-handles (object operation &rest arguments)
  "Sends a message if the object has a method for it, and otherwise returns nil."
  (and (operation-handled-p object operation) (lexpr-funcall object operation arguments)))

(defun offers-operation-p (object operation)
  "For an instance or any entity, even one that is no receiver of messages."
  (let ((eh:condition-handlers nil) (errset nil))
    (or (get-handler-for object operation)
        (car (errset (operation-handled-p object operation) nil)))))

(defun print-self-if-handled (object stream depth slashify)
  "The printer's way with instances, entities and named structures. It prints them itself if this returns nil."
  (cond ((arrayp object)
         (and (fboundp 'print-named-structure) (print-named-structure object stream depth slashify)))
        ((offers-operation-p object ':print-self)
         (funcall object ':print-self stream depth slashify)
         t)))
