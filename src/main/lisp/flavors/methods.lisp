;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: flavor-composition method-bodies -*-
;;; Methods, wrappers and whoppers (section 20.8), and the function specs that name them.
;;;
;;; A flavor's methods are a list of (operation type suboperation symbol). The symbol is
;;; uninterned, and the method exists while that has a definition: a function of the whole
;;; message; for a whopper, with a continuation after the operation; and for a
;;; wrapper, an expander of a form whose subforms are a form for the list of arguments, and the body.

(si:public defmethod undefmethod defwrapper defwhopper
           continue-whopper lexpr-continue-whopper continue-whopper-all
           funcall-with-mapping-table lexpr-funcall-with-mapping-table around-method-continue)

(defsubst method-operation (method) (car method))
(defsubst method-type (method) (cadr method))
(defsubst method-suboperation (method) (caddr method))
(defsubst method-symbol (method) (cadddr method))

(defun flavor-defined-methods (flavor)
  (mapcan #'(lambda (method) (and (fboundp (method-symbol method)) (list method))) (flavor-methods flavor)))

;;; Function specs

(defun method-key (spec)
  "The operation, type and suboperation of a :METHOD spec."
  (let ((parts (cddr spec)))
    (if (cdr parts)
        (list (cadr parts) (and (car parts) (keyword-named (car parts))) (caddr parts))
      (list (car parts) nil nil))))

(defun find-method (flavor key)
  (dolist (method (flavor-methods flavor))
    (if (and (eq (method-operation method) (car key)) (equal (butlast method) key))
        (return method))))

(defun intern-method (spec)
  (let ((flavor (find-flavor (cadr spec)))
        (key (method-key spec)))
    (or (find-method flavor key)
        (let ((name (lexpr-funcall #'string-append
                                   (nconc (mapcan #'(lambda (part) (list part "-")) (cdr spec)) '("METHOD")))))
          (car (push (append key (list (make-method-symbol name))) (flavor-methods flavor)))))))

(defun method-changed (flavor operation)
  (dolist (descriptor (descriptors-using flavor))
    (setf (descriptor-replaced-handlers descriptor) (without-key operation (descriptor-replaced-handlers descriptor)))
    (forget-handlers descriptor operation)))

(defun symbols-p (list)
  (not (memq nil (mapcar #'symbolp list))))

(defun (:property :method function-spec-handler) (operation spec &optional definition)
  (selectq operation
    (:validate (and (<= 3 (length spec) 5) (symbols-p spec)))
    (:fdefinedp (let ((method (and (get (cadr spec) 'flavor) (find-method (find-flavor (cadr spec)) (method-key spec)))))
                  (and method (fboundp (method-symbol method)))))
    (:fdefinition (fsymeval (method-symbol (intern-method spec))))
    ((:fdefine :fundefine :fdefinition-location)
     (let ((method (intern-method spec)))
       (method-changed (find-flavor (cadr spec)) (method-operation method))
       (symbol-spec-operate operation (method-symbol method) definition)))
    (otherwise (function-spec-default-handler operation spec definition))))

(defun symbol-spec-operate (operation symbol definition)
  (selectq operation
    (:fdefine (fset symbol definition))
    (:fundefine (fmakunbound symbol))
    (:fdefinition-location (function-cell-location symbol))))

(defun (:property :handler function-spec-handler) (operation spec &optional definition)
  (selectq operation
    (:validate (and (= (length spec) 3) (symbols-p spec)))
    ((:fdefinedp :fdefinition)
     (and (get (cadr spec) 'flavor)
          (car (descriptor-handler (composed-descriptor (find-flavor (cadr spec))) (caddr spec)))))
    ((:fdefine :fundefine :fdefinition-location)
     (symbol-spec-operate operation
                          (replace-handler (composed-descriptor (find-flavor (cadr spec))) (caddr spec))
                          definition))
    (otherwise (function-spec-default-handler operation spec definition))))

(defun replace-handler (descriptor operation)
  "A symbol whose definition is from now on the handler of an operation."
  (unless (assq operation (descriptor-replaced-handlers descriptor))
    (let ((symbol (make-symbol (string-append (descriptor-name descriptor) "-" operation "-HANDLER")))
          (present (car (descriptor-handler descriptor operation))))
      (if present (fset symbol present))
      (push (cons operation symbol) (descriptor-replaced-handlers descriptor))))
  (forget-handlers descriptor operation)
  (cdr (assq operation (descriptor-replaced-handlers descriptor))))

;;; Defining forms

(defun method-spec (name &optional type)
  "Takes the (flavor type operation) of a defining form. With a TYPE, the name must have none."
  (let ((spec (and (listp name) (null (cdr (last name)))
                   `(:method ,(car name) ,@(and type (list type)) ,@(cdr name)))))
    (unless (and spec (function-spec-p spec) (or (null type) (= (length name) 2)))
      (ferror ':invalid-form "~S is not a list of a flavor~A and an operation" name (if type "" ", perhaps a type,")))
    (if (cdddr spec) `(:method ,(cadr spec) ,(and (caddr spec) (keyword-named (caddr spec))) ,@(cdddr spec)) spec)))

(defun method-definition (spec hidden-parameters lambda-list body)
  (when (or (and lambda-list (atom lambda-list)) (memq '&quote lambda-list))
    (ferror ':invalid-form "~S cannot be the lambda list of the method ~S" lambda-list spec))
  `(defun ,spec ,@(definition-inside 'inside-method (cadr spec) (append hidden-parameters lambda-list) body)))

(defmacro defmethod (name lambda-list &body body)
  "Defines what a flavor does for a message. In place of a lambda list and body may be a function's name."
  (let ((spec (method-spec name)))
    (if (and lambda-list (symbolp lambda-list) (null body))
        `(define-function ',spec ',lambda-list)
      (method-definition spec (if (memq (caddr (method-key spec)) '(nil :otherwise)) '(.receiver.) '(.receiver. ignore))
                         lambda-list body))))

(defmacro undefmethod (name)
  "Removes a method, a wrapper or a whopper."
  `(progn (find-flavor ',(cadr (method-spec name)))
          (fundefine ',(method-spec name))))

(defmacro defwrapper (name (pattern . body-pattern) &body body)
  "Defines a macro whose expansion is put around the combined methods for a message."
  (let ((spec (method-spec name ':wrapper))
        (form (gensym)))
    `(defun ,spec (,form)
       (bind-message-arguments ',pattern (cadr ,form)
                               (let* ,(reverse (defmacro-bindings body-pattern `(cddr ,form) form nil))
                                 ,@body)))))

(defun bind-message-arguments (pattern arguments code)
  "ARGUMENTS is a form. If it is a call of LIST, simple parameters need no list to be made."
  (cond ((or (null pattern) (name-is pattern 'ignore)) code)
        ((and (listp pattern) (listp arguments) (cdr arguments)
              (symbolp (car pattern)) (not (memq (car pattern) lambda-list-keywords)))
         `(let ((,(or (car pattern) 'ignore) ,(cadr arguments)))
            ,(bind-message-arguments (cdr pattern) `(list ,@(cddr arguments)) code)))
        (t `(let* ,(reverse (defmacro-bindings pattern arguments `'(defwrapper ,pattern) nil))
              ,code))))

(defmacro defwhopper (name lambda-list &body body)
  "Defines a method that runs around the others for a message, and calls them with CONTINUE-WHOPPER."
  (let* ((header (body-header body))
         (forms `(.receiver. .continuation. (progn ,@(nthcdr (length header) body))))
         (spec (method-spec name ':whopper)))
    (if (tree-find #'(lambda (atom) (eq atom 'continue-whopper-all)) body)
        (method-definition spec '(.receiver. .continuation.) '(&rest .arguments.)
                           `((apply #'(lambda ,lambda-list ,@header ,@forms) .arguments.)))
      (method-definition spec '(.receiver. .continuation.) lambda-list (append header forms)))))

(defmacro continue-whopper (&rest arguments)
  "In a whopper, runs the remaining methods on some arguments."
  `(funcall .continuation. .receiver. ,@arguments))

(defmacro lexpr-continue-whopper (&rest arguments)
  "Like CONTINUE-WHOPPER; the last argument is a list of further ones."
  `(lexpr-funcall .continuation. .receiver. ,@arguments))

(defmacro continue-whopper-all ()
  "In a whopper, runs the remaining methods on the arguments that it was given."
  '(lexpr-continue-whopper .arguments.))

;;; An :AROUND method takes a continuation, a mapping table and the message, and then the arguments.
;;; Methods here need no mapping table, so that is nil.

(defun funcall-with-mapping-table (function ignore &rest message)
  "In an :AROUND method, runs the remaining methods on a message."
  (apply function message))

(defun lexpr-funcall-with-mapping-table (function ignore &rest message)
  "Like FUNCALL-WITH-MAPPING-TABLE; the last argument is a list of further ones."
  (lexpr-funcall #'lexpr-funcall function message))

(defun around-method-continue (continuation ignore message)
  "In an :AROUND method, runs the remaining methods on a message that is in a list."
  (apply continuation message))
