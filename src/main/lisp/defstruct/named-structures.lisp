;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: defstruct-descriptions -*-
;;; Named structures as types, their handlers, and describing a structure (section 19.7).

(si:public named-structure-invoke describe-defstruct)

(defun structure-subtype-p (name wanted)
  "True if the structure NAME is WANTED, or includes it directly or not."
  (do ((ancestor name (defstruct-description-include (get ancestor 'defstruct-description)))
       (seen nil (cons ancestor seen)))
      ((or (null ancestor) (not (symbolp ancestor)) (memq ancestor seen)) nil)
    (if (eq ancestor wanted) (return t))))

(defun named-structure-handler (structure)
  (let ((name (named-structure-symbol structure)))
    (and (symbolp name) (or (get name 'named-structure-invoke) (get name ':named-structure-invoke)))))

(defun named-structure-invoke (operation structure &rest arguments)
  "Calls the handler of a named structure. The first two arguments may come in either order."
  (if (arrayp operation) (psetq operation structure structure operation))
  (let ((handler (named-structure-handler structure)))
    (cond (handler (lexpr-funcall handler operation structure arguments))
          ((eq operation ':which-operations) nil)
          (t (ferror ':unclaimed-message "The named structure ~S has no handler for ~S" structure operation)))))

(defun named-structure-handles-p (structure operation)
  (memq operation (named-structure-invoke ':which-operations structure)))

(defun print-named-structure (structure stream depth slashify-p)
  "Has a structure's handler print it, and returns true; or returns nil if it has no way to."
  (when (named-structure-handles-p structure ':print-self)
    (named-structure-invoke ':print-self structure stream depth slashify-p)
    t))

(defun describe-named-structure (structure)
  "Describes a structure through its handler or its slots, and returns true; or returns nil if neither is known."
  (let ((name (named-structure-symbol structure)))
    (cond ((named-structure-handles-p structure ':describe) (named-structure-invoke ':describe structure) t)
          ((and (symbolp name) (get name 'defstruct-description)) (describe-defstruct structure) t))))

(defun describe-defstruct (instance &optional name)
  "Prints the slots of a structure, or of its first group. A named structure needs no NAME."
  (let* ((description (defstruct-named
                        (or name
                            (if (listp instance) (car instance) (named-structure-p instance))
                            (wrong-type instance "a named structure"))))
         (arguments (list `',instance)))
    (dotimes (ignored (1- (defstruct-argument-count description))) (push 0 arguments))
    (format t "~&~S is a ~S~%" instance (defstruct-description-name description))
    (dolist (entry (defstruct-description-slot-alist description) instance)
      (format t "  ~26A ~S~%"
              (string-append (car entry) ":")
              (eval (defstruct-slot-form description (cdr entry) arguments))))))
