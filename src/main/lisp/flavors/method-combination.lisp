;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: methods -*-
;;; Finding the handler of an operation (section 20.12). Where one method does not do it all,
;;; a combined method is written and compiled. That calls the others through their symbols.

(si:public)

(defvar *flavor-compilations* nil
  "The specs of the combined methods that have been compiled, the latest first.")

(defconst *layer-types* '(:wrapper :whopper :around)
  "The types of method that surround the others, in any combination.")

(defvar *operation* nil
  "While a combined method is written, the operation that it is for.")

(defvar *methods* nil
  "While a combined method is written, the methods that it is for, in the order of their flavors.")

(defvar *order* nil
  "While a combined method is written, the order given in the :METHOD-COMBINATION option.")

(defvar *message-arguments* nil
  "While a combined method is written, a list of its parameters after the operation, or its rest parameter.")

(defun descriptor-operations (descriptor)
  (or (descriptor-known-operations descriptor)
      (let ((operations (mapcar #'car (gather #'flavor-defined-methods (descriptor-components descriptor)))))
        (dolist (entry (descriptor-replaced-handlers descriptor))
          (setq operations (if (fboundp (cdr entry)) (cons (car entry) operations) (delq (car entry) operations))))
        (setf (descriptor-known-operations descriptor) (distinct operations))
        (descriptor-known-operations descriptor))))

(defun compute-handlers (descriptor)
  (dolist (declaration (gather-option ':method-combination (descriptor-components descriptor)))
    (dolist (operation (cddr declaration))
      (declared-combination descriptor operation)))
  (dolist (operation (descriptor-operations descriptor))
    (descriptor-handler descriptor operation)))

(defun descriptor-handler (descriptor operation)
  "The function for an operation, or nil, consed onto the variables that must be bound around it, SELF first."
  (or (gethash operation (descriptor-handlers descriptor))
      (with-system-lock
        (let ((handler (make-handler descriptor operation)))
          (puthash operation handler (descriptor-handlers descriptor))
          handler))))

(defun make-handler (descriptor operation)
  (let ((replacement (cdr (assq operation (descriptor-replaced-handlers descriptor))))
        (*operation* operation)
        (*methods* (gather #'(lambda (flavor) (operation-methods flavor operation)) (descriptor-components descriptor))))
    (cond (replacement (list* (and (fboundp replacement) (fsymeval replacement)) 'self (descriptor-variables descriptor)))
          ((null *methods*) (list nil 'self))
          (t (let ((function (combine-methods descriptor operation)))
               (cons function (variables-to-bind descriptor)))))))

(defun operation-methods (flavor operation)
  "A wrapper comes first, since it goes outside the same flavor's whopper."
  (let ((found nil))
    (dolist (method (flavor-methods flavor) found)
      (when (and (eq (method-operation method) operation) (fboundp (method-symbol method)))
        (setq found (if (eq (method-type method) ':wrapper) (cons method found) (nconc found (list method))))))))

(defun compiled-method-p (method)
  "Whether a method can take the instance in place of the operation, and finds instance variables by itself."
  (or (eq (method-type method) ':wrapper)
      (eq (first-parameter (fsymeval (method-symbol method))) '.receiver.)))

(defun variables-to-bind (descriptor)
  (if (memq nil (mapcar #'compiled-method-p *methods*))
      (cons 'self (descriptor-variables descriptor))
    (let* ((declared (gather-option ':special-instance-variables (descriptor-components descriptor)))
           (special (mapcan #'(lambda (variable)
                                (and (or (memq variable declared) (get variable 'special) (used-as-special-p variable))
                                     (list variable)))
                            (descriptor-variables descriptor))))
      (and special (cons 'self special)))))

;;; Writing a combined method

(defun declared-combination (descriptor operation)
  "A list of the type and the order."
  (let ((found nil))
    (dolist (declaration (gather-option ':method-combination (descriptor-components descriptor)))
      (when (memq operation (cddr declaration))
        (let* ((order (cadr declaration))
               (this (list (keyword-named (car declaration)) (if (and order (atom order)) (keyword-named order) order))))
          (when (and found (not (equal this found)))
            (ferror nil "The components of ~S disagree on how to combine ~S: ~S and ~S"
                    (descriptor-name descriptor) operation found this))
          (setq found this))))
    (or found '(:daemon nil))))

(defun combine-methods (descriptor operation)
  (let* ((combination (declared-combination descriptor operation))
         (type (car combination))
         (*order* (cadr combination))
         (writer (or (get type 'combination-writer) (ferror nil "~S is not a type of method combination" type)))
         (layers (methods-of-types *layer-types*)))
    (dolist (method *methods*)
      (unless (memq (method-type method) `(nil :default ,@*layer-types* ,@(get type 'combination-method-types)))
        (ferror nil "The flavor ~S has a ~S method for ~S, which ~S combination does not allow"
                (descriptor-name descriptor) (method-type method) operation type)))
    (if (and (eq type ':daemon) (null layers) (null (methods-of-types '(:before :after))))
        (fsymeval (method-symbol (car (primary-methods))))
      (compile-combined-method descriptor operation (combined-lambda (descriptor-name descriptor) layers writer)))))

(defun compile-combined-method (descriptor operation lambda)
  (let ((old (assq operation (descriptor-combined-methods descriptor)))
        (spec `(:method ,(descriptor-name descriptor) :combined ,operation)))
    (if (equal lambda (cadr old))
        (cddr old)
      (let ((function (compiler:compile-lambda lambda spec)))
        (push spec *flavor-compilations*)
        (setf (descriptor-combined-methods descriptor)
              (cons (list* operation lambda function) (remq old (descriptor-combined-methods descriptor))))
        function))))

(defun combined-lambda (flavor layers writer)
  "LAYERS are the methods of the *LAYER-TYPES*, outermost first. WRITER makes the form that they surround."
  (let ((*message-arguments* (message-parameters layers)))
    `(lambda (.receiver. ,@(if (spread-arguments-p) *message-arguments* '(&rest .arguments.)))
       ,(layered-form flavor layers writer))))

(defun message-parameters (layers)
  "Spread parameters save making a list, if everything to be called takes the same few arguments."
  (let* ((names '(.first. .second. .third. .fourth. .fifth. .sixth.))
         (outer (dolist (layer layers) (if (neq (method-type layer) ':wrapper) (return layer))))
         (callees (if outer (list outer) (elements-not-in (methods-of-types *layer-types*) *methods*)))
         (counts (distinct (mapcar #'(lambda (method) (fixed-argument-count (fsymeval (method-symbol method))))
                                   callees)))
         (count (and (car counts) (null (cdr counts))
                     (- (car counts) (selectq (method-type outer) (:whopper 2) (:around 4) (otherwise 1))))))
    (if (and count (<= 0 count (length names))) (firstn count names) '.arguments.)))

(defun layered-form (flavor layers writer)
  (let ((layer (car layers)))
    (selectq (method-type layer)
      (:whopper (method-call layer `#',(combined-lambda flavor (cdr layers) writer)))
      (:around (method-call layer `#',(combined-lambda flavor (cdr layers) writer) nil (message-form)))
      (:wrapper `(inside-method ,flavor ()
                   ,(funcall (method-symbol layer)
                             (list (method-symbol layer) (message-arguments-form)
                                   (layered-form flavor (cdr layers) writer)))))
      (otherwise (funcall writer)))))

(defun spread-arguments-p ()
  (neq *message-arguments* '.arguments.))

(defun message-arguments-form ()
  (if (spread-arguments-p) `(list ,@*message-arguments*) '.arguments.))

(defun message-form ()
  `(cons ',*operation* ,(message-arguments-form)))

(defun first-argument-form ()
  (if (spread-arguments-p) (car *message-arguments*) '(car .arguments.)))

(defun method-call (method &rest extra)
  (if (spread-arguments-p)
      `(,(method-symbol method) .receiver. ,@extra ,@*message-arguments*)
    `(lexpr-funcall #',(method-symbol method) .receiver. ,@extra .arguments.)))

(defun methods-of-types (types)
  (mapcan #'(lambda (method) (and (memq (method-type method) types) (list method))) *methods*))

(defun primary-methods ()
  (or (methods-of-types '(nil)) (methods-of-types '(:default))))

(defun ordered-methods (&optional (order *order*))
  (cond ((name-is order 'base-flavor-last) (primary-methods))
        ((name-is order 'base-flavor-first) (reverse (primary-methods)))
        (t (ferror nil "The order of combination ~S is neither :BASE-FLAVOR-FIRST nor :BASE-FLAVOR-LAST" order))))

(defun calls-of-type (type)
  (mapcar #'method-call (methods-of-types (list type))))

(defun primary-call ()
  (and (primary-methods) (method-call (car (primary-methods)))))

(defun with-daemons (form)
  (let ((after (reverse (calls-of-type ':after))))
    `(progn ,@(calls-of-type ':before)
            ,(if (and after form)
                 `(values-list (prog1 (multiple-value-list ,form) ,@after))
               `(progn ,@after ,form)))))

;;; The types of combination

(defmacro define-method-combination (name method-types &body body)
  "BODY returns the form that calls the methods. METHOD-TYPES are those allowed besides primary ones."
  `(progn (defprop ,name ,method-types combination-method-types)
          (defun (:property ,name combination-writer) () ,@body)))

(define-method-combination :daemon (:before :after)
  (with-daemons (primary-call)))

(define-method-combination :daemon-with-or (:before :after :or)
  (with-daemons `(or ,@(calls-of-type ':or) ,(primary-call))))

(define-method-combination :daemon-with-and (:before :after :and)
  (with-daemons `(and ,@(calls-of-type ':and) ,(primary-call))))

(define-method-combination :daemon-with-override (:before :after :override)
  `(or ,@(calls-of-type ':override) ,(with-daemons (primary-call))))

(dolist (operator '(progn or and list append nconc))
  (let ((head operator))
    (putprop (keyword-named head) #'(lambda () (cons head (mapcar #'method-call (ordered-methods))))
             'combination-writer)))

(define-method-combination :inverse-list ()
  (let ((index -1))
    `(progn ,@(mapcar #'(lambda (method)
                          `(,(method-symbol method) .receiver. (nth ,(incf index) ,(first-argument-form))))
                      (ordered-methods))
            nil)))

(define-method-combination :pass-on ()
  (let* ((methods (ordered-methods (car *order*)))
         (form (and methods (method-call (car methods)))))
    (dolist (method (cdr methods) form)
      (setq form `(multiple-value-bind ,(cdr *order*) ,form
                    (,(method-symbol method) .receiver. ,@(cdr *order*)))))))

(define-method-combination :case (:case)
  (let* ((methods (methods-of-types '(:case)))
         (suboperations (delq ':otherwise (distinct (mapcar #'method-suboperation methods)))))
    `(selectq ,(first-argument-form)
       ,@(mapcar #'(lambda (method) `((,(method-suboperation method)) ,(method-call method))) methods)
       ((:which-operations) ',suboperations)
       (otherwise ,(or (dolist (method methods)
                         (if (eq (method-suboperation method) ':otherwise) (return (method-call method))))
                       (primary-call)
                       `(inside-method nil ()
                          (signal-unclaimed-message self ',*operation* ,(message-arguments-form))))))))
