;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: setf -*-
;;; Resources (section 5.11): pools of objects that a program frees itself. A resource is
;;; a disembodied property list under its name's DEFRESOURCE property. It has a function
;;; for each option, PARAMETERS to fill in defaults, and ENTRIES for the objects made so far.

(si:public defresource allocate-resource deallocate-resource using-resource)

(defvar inhibit-scheduling-flag)

(defsubst resource-entry-object (entry) (car entry))
(defsubst resource-entry-in-use-p (entry) (cadr entry))
(defsubst resource-entry-parameters (entry) (cddr entry))

(defun resource-function (value extra-names parameters)
  "The form for an option's function. In a form, the variables EXTRA-NAMES may be of any package."
  (if (symbolp value)
      `',value
    `#'(lambda (,(gensym)
                ,@(mapcar #'(lambda (name) (or (tree-find #'(lambda (atom) (name-is atom name)) value) (gensym)))
                          extra-names)
                ,@parameters)
         ,value)))

(defun resource-option (keyword value parameters)
  (selectq keyword
    ((:constructor :finder) (resource-function value nil parameters))
    (:matcher (resource-function value '(object) parameters))
    (:checker (resource-function value '(object in-use-p) parameters))
    (:initial-copies value)
    (otherwise (ferror ':invalid-form "~S is not an option of DEFRESOURCE" keyword))))

(defmacro defresource (name parameters &body options)
  "Defines a pool of objects, with options :CONSTRUCTOR, :INITIAL-COPIES, :FINDER, :MATCHER and :CHECKER."
  (do ((rest options (cddr rest))
       (forms nil (let ((keyword (keyword-named (car rest))))
                    (list* keyword (resource-option keyword (cadr rest) parameters) forms))))
      ((null rest)
       (unless (getl (cons nil forms) '(:constructor :finder))
         (ferror ':invalid-form "The resource ~S has no :CONSTRUCTOR" name))
       `(define-resource
          (list ',name
                'parameters
                #'(lambda ,parameters
                    (list ,@(subset-not #'(lambda (variable) (eq (aref (get-pname variable) 0) #/&))
                                        (mapcar #'binding-variable parameters))))
                ,@forms)))))

(defun define-resource (resource)
  (let ((name (car resource)))
    ;; Objects that are in use can still be freed after a redefinition.
    (if (get name 'defresource)
        (setf (get resource 'entries) (subset #'resource-entry-in-use-p (get (get name 'defresource) 'entries))))
    (putprop name resource 'defresource)
    (dotimes (i (or (get resource ':initial-copies) 0))
      (resource-construct resource nil nil))
    name))

(defun resource-named (name)
  (or (and (symbolp name) (get name 'defresource))
      (wrong-type name "the name of a resource")))

(defun resource-construct (resource parameters in-use-p)
  (let* ((object (lexpr-funcall (get resource ':constructor) resource parameters))
         (entry (list* object in-use-p (apply (get resource 'parameters) parameters)))
         (inhibit-scheduling-flag t))
    (unless (get resource ':finder) (push entry (get resource 'entries)))
    object))

(defun resource-reuse (resource parameters)
  "Finds the entry of a suitable object and marks it as in use, or returns nil."
  (let* ((checker (get resource ':checker))
         (matcher (get resource ':matcher))
         (defaulted (or matcher (apply (get resource 'parameters) parameters)))
         (inhibit-scheduling-flag t))
    (dolist (entry (get resource 'entries))
      (let ((object (resource-entry-object entry)) (in-use-p (resource-entry-in-use-p entry)))
        (when (and (if checker (lexpr-funcall checker resource object in-use-p parameters) (not in-use-p))
                   (if matcher
                       (lexpr-funcall matcher resource object parameters)
                     (equal defaulted (resource-entry-parameters entry))))
          (setf (resource-entry-in-use-p entry) t)
          (return entry))))))

(defun allocate-resource (name &rest parameters)
  "A free object of a resource that suits the parameters, or else a new one."
  (let ((resource (resource-named name)))
    (if (get resource ':finder)
        (let ((inhibit-scheduling-flag t))
          (lexpr-funcall (get resource ':finder) resource parameters))
      (let ((entry (resource-reuse resource parameters)))
        (if entry (resource-entry-object entry) (resource-construct resource parameters t))))))

(defun deallocate-resource (name object)
  "Gives an object back to its resource."
  (let* ((resource (resource-named name))
         (entry (assq object (get resource 'entries))))
    (cond (entry (setf (resource-entry-in-use-p entry) nil))
          ((not (get resource ':finder)) (ferror nil "~S is not an object of the resource ~S" object name)))
    nil))

(defmacro using-resource ((variable name &rest parameters) &body body)
  "Evaluates a body with an object of a resource, which is given back however the body is left."
  (let ((object (gensym)))
    `(let ((,object (allocate-resource ',name ,@parameters)))
       (unwind-protect (let ((,variable ,object)) ,@body)
         (deallocate-resource ',name ,object)))))
