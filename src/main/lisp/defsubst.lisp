;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: redefinition -*-
;;; Substitutable functions (section 17.3). The compiler binds a subst's parameters around
;;; its body, so each argument is evaluated once and in order; MACROEXPAND and SETF put the
;;; argument forms into the body. A compiled subst keeps its source in the SUBST-SOURCE
;;; property, paired with the definition for which it holds.

(si:public defsubst)

(defmacro defsubst (name lambda-list &body body)
  "Like DEFUN, but calls are open-coded by the compiler and understood by SETF."
  (let* ((spec (standard-function-spec name))
         (source (named-function 'named-subst spec (cons lambda-list body))))
    `(progn 'compile
            (define-function ',spec #',source)
            ,@(and (symbolp spec) `((eval-when (compile load eval) (note-subst ',spec ',source))))
            ',spec)))

(defun present-definition (name)
  (and (fboundp name) (fsymeval name)))

(defun note-subst (name source)
  (forget-original-place name)
  (putprop name (cons (present-definition name) source) 'subst-source)
  (append-optimizer name 'subst-optimize))

(defun subst-lambda-list-and-body (function)
  "Nil unless FUNCTION is a subst, or a symbol defined as one."
  (cond ((listp function)
         (selectq (car function)
           (subst (cdr function))
           (named-subst (cddr function))))
        ((and function (symbolp function))
         (let ((noted (get function 'subst-source))
               (definition (present-definition function))
               (uncompiled (get function ':previous-expr-definition)))
           (subst-lambda-list-and-body
             (cond ((eq definition (car noted)) (cdr noted))
                   ((listp definition) definition)
                   ((and (subrp definition) (eq uncompiled (get function ':previous-definition))) uncompiled)))))))

(defun subst-bindings (lambda-list arguments)
  "Pairs each parameter with a form. The second value is nil if only a real call can match them."
  (do ((rest lambda-list (cdr rest)) (optional-p nil) (bindings nil))
      ((atom rest) (values (nreverse bindings) (and (null rest) (null arguments))))
    (let* ((parameter (car rest))
           (variable (binding-variable parameter))
           (default (binding-form parameter)))
      (cond ((eq parameter '&optional) (setq optional-p t))
            ((and (eq parameter '&rest) (null (cddr rest)))
             (return (nreverse (cons `(,(cadr rest) (list ,@arguments)) bindings)) t))
            ((or (eq (aref (get-pname variable) 0) #/&) (and (listp parameter) (cddr parameter)))
             (return nil nil))
            (arguments (setq bindings (cons (list variable (car arguments)) bindings)
                             arguments (cdr arguments)))
            ((and optional-p (not (tree-find #'(lambda (atom) (assq atom bindings)) default)))
             (setq bindings (cons (list variable default) bindings)))
            (t (return nil nil))))))

(defun subst-match (form)
  "If FORM calls a subst that can be expanded, the values are true, its bindings and its body."
  (let ((source (subst-lambda-list-and-body (car form))))
    (when source
      (multiple-value-bind (bindings matched-p) (subst-bindings (car source) (cdr form))
        (values (and matched-p (not (tree-find #'(lambda (atom) (eq atom (car form))) (cdr source))))
                bindings
                (cdr source))))))

(defun subst-optimize (form)
  (multiple-value-bind (matched-p bindings body) (subst-match form)
    (if matched-p `(let ,bindings ,@body) form)))

(defun subst-expand (form)
  "MACROEXPAND-1 for a form that is not a macro call."
  (multiple-value-bind (matched-p bindings body) (subst-match form)
    (if matched-p
        (let ((forms (nthcdr (length (body-header body)) body)))
          (values (subst-into (mapcar #'(lambda (binding) (cons (car binding) (cadr binding))) bindings)
                              (note-program-code (if (cdr forms) `(progn ,@forms) (car forms))))
                  t))
      (values form nil))))

(defun subst-into (alist form)
  "Like SUBLIS, but spares constants and the names of functions, wherever the syntax is known."
  (cond ((atom form) (sublis alist form))
        ((trivial-form-p form) form)
        ((listp (car form)) (sublis alist form))
        ((and (functionp (car form) t) (not (functionp (car form))) (not (memq (car form) '(progn if and or))))
         (cons (car form) (sublis alist (cdr form))))
        (t (cons (car form) (mapcar #'(lambda (argument) (subst-into alist argument)) (cdr form))))))
