;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: flavor-definitions -*-
;;; How code inside a flavor reaches instance variables. Interpreted code finds them bound as
;;; special variables. For the compiler, a walk over the body turns each use into an access to
;;; the instance, so that a message need bind nothing.
;;;
;;; A method's first parameter, .RECEIVER., is the instance if the message bound nothing, and
;;; otherwise the operation. A compiled method binds SELF itself if it calls anything but
;;; primitives and other methods.
;;;
;;; The walk may safely miss a use, as inside a special form that it does not know: the
;;; compiler then sees a free variable, and notes that messages must bind it.

(si:public declare-flavor-instance-variables defun-method)

(defvar *calls-out* nil
  "Set by the walk when it meets code that may look for SELF at run time.")

(defvar *uses-specials* nil
  "Set by the walk when it meets code that may look for instance variables at run time.")

(defvar *rebound* nil
  "The instance variables that the walk has seen bound at run time, as by LET-IF. They must stay special.")

(defconst *value-cell-functions* '(symeval set boundp makunbound value-cell-location closure entity)
  "The functions whose first argument names special variables.")

(defmacro inside-method (ignore ignore &body body)
  "The ignored subforms, which only the compiler needs, are a flavor and the variables that hide its own."
  `(progn ,@body))

(defmacro inside-function (flavor hidden &body body)
  "Like INSIDE-METHOD, for a function whose caller may be a compiled method."
  `(let ()
     (%bind-instance-variables self ',(elements-not-in hidden (visible-instance-variables flavor)))
     ,@body))

(defun open-instance-variables (form)
  (let* ((*calls-out* nil)
         (*uses-specials* nil)
         (*rebound* nil)
         (method-p (eq (car form) 'inside-method))
         (hidden (caddr form))
         (variables (elements-not-in hidden (visible-instance-variables (cadr form))))
         (body (walk-forms (cdddr form) (elements-not-in hidden (cons 'self variables)))))
    (if *rebound* (setq body (walk-forms (cdddr form) (elements-not-in (append *rebound* hidden) (cons 'self variables)))))
    `(let ((.self. ,(if method-p '(if (instancep .receiver.) .receiver. self) 'self)))
       (let ,(and method-p *calls-out* (not (memq 'self hidden)) '((self .self.)))
         ,(if (and *uses-specials* variables) `(%bind-instance-variables .self. ',variables) '.self.)
         (progn ,@body)))))

(defun note-named-variables (form)
  "A constant symbol that is given to SYMEVAL or the like is as good as a free variable."
  (when (and (listp (cdr form)) (listp (cadr form)) (eq (caadr form) 'quote))
    (tree-find #'(lambda (name) (and (symbolp name) (note-special-use name))) (cdadr form)))
  form)

(dolist (name '(inside-method inside-function))
  (push 'open-instance-variables (get name 'compiler:optimizers)))

(dolist (name *value-cell-functions*)
  (push 'note-named-variables (get name 'compiler:optimizers)))

(defun definition-inside (wrapper flavor lambda-list body)
  "A lambda list consed onto a body, with every form in them put inside WRAPPER."
  (multiple-value-bind (parameters hidden)
      (map-initial-forms lambda-list #'(lambda (form earlier) `(,wrapper ,flavor ,earlier ,form)))
    (let ((header (body-header body)))
      `(,parameters ,@header (,wrapper ,flavor ,hidden ,@(nthcdr (length header) body))))))

(defmacro declare-flavor-instance-variables ((flavor) &body definitions)
  "Lets some functions, which are to be called from methods, use the instance variables of a flavor."
  `(progn 'compile
          ,@(mapcar #'(lambda (form) (form-inside-flavor flavor form)) definitions)))

(defmacro defun-method (name flavor lambda-list &body body)
  "Defines a function, to be called from methods, that can use the instance variables of a flavor."
  `(declare-flavor-instance-variables (,flavor) (defun ,name ,lambda-list ,@body)))

(defun form-inside-flavor (flavor form)
  (let ((standard (if (and (listp form) (eq (car form) 'defun)) (defun-compatibility (cdr form)) form)))
    (if (and (listp standard) (eq (car standard) 'defun) (or (listp (caddr standard)) (null (caddr standard))))
        `(defun ,(cadr standard) ,@(definition-inside 'inside-function flavor (caddr standard) (cdddr standard)))
      (let ((variables (visible-instance-variables flavor)))
        `(progn 'compile
                (mapc #'note-special-use ',variables)
                (local-declare ((special ,@variables)) ,form))))))

;;; The walk. VARIABLES are those instance variables, and SELF, that no binding hides.

(defun map-initial-forms (bindings function)
  "Replaces the forms of a lambda list or LET* by what FUNCTION makes of each and the variables before it.
The second value is all the variables."
  (let ((earlier nil) (results nil))
    (dolist (binding bindings (values (nreverse results) earlier))
      (push (if (constant-form-p (binding-form binding))
                binding
              (list* (car binding) (funcall function (cadr binding) earlier) (cddr binding)))
            results)
      (let ((name (binding-variable binding)))
        (push (if (listp name) (cadr name) name) earlier))
      (if (and (listp binding) (caddr binding)) (push (caddr binding) earlier)))))

(defun walk-forms (forms variables)
  (mapcar #'(lambda (form) (walk-form form variables)) forms))

(defun walk-form (form variables)
  (cond ((atom form) (if (memq form variables) (instance-access '%instance-variable form) form))
        ((cdr (last form)) form)
        ((listp (car form)) (cons (walk-function (car form) variables) (walk-forms (cdr form) variables)))
        ((nsymbolp (car form)) form)
        ((walk-cell-access form variables))
        (t (let ((expansion (expand-as-compiler form)))
             (cond ((neq expansion form) (walk-form expansion variables))
                   ((quotes-arguments-p (car form)) (walk-special-form form variables))
                   (t (walk-call form variables)))))))

(defun expand-as-compiler (form)
  (or (dolist (optimizer (and (not (assq (car form) *local-functions*)) (get (car form) 'compiler:optimizers)))
        (let ((new (funcall optimizer form)))
          (if (neq new form) (return `(progn ,new)))))
      (if (subst-lambda-list-and-body (car form)) form (macroexpand-1 form))))

(defun instance-access (operator variable &rest more)
  (if (eq variable 'self) '.self. `(,operator .self. ',variable ,@more)))

(defun instance-variable-p (name variables)
  (and (neq name 'self) (memq name variables)))

(defun note-run-time-use (tree variables)
  (setq *calls-out* t)
  (if (tree-find #'(lambda (name) (instance-variable-p name variables)) tree)
      (setq *uses-specials* t)))

(defun quoted-constant (form)
  (and (listp form) (eq (car form) 'quote) (cadr form)))

(defun walk-cell-access (form variables)
  "Nil unless the form asks about the value cell of an instance variable."
  (when (and (memq (car form) '(boundp value-cell-location))
             (instance-variable-p (quoted-constant (cadr form)) variables))
    (let ((cell (instance-access 'locate-in-instance (quoted-constant (cadr form)))))
      (if (eq (car form) 'boundp) `(cell-filled-p ,cell) cell))))

(defun sends-message-p (form)
  (and (memq (car form) '(funcall lexpr-funcall))
       (or (memq (cadr form) '(self .continuation.))
           (let ((operation (or (quoted-constant (caddr form)) (caddr form))))
             (and (symbolp operation) (eq operation (keyword-named operation)))))))

(defun walk-call (form variables)
  (let ((head (car form)))
    (cond ((eq head 'eval) (setq *uses-specials* t *calls-out* t))
          ((eq head '%bind-variables)
           (dolist (name (quoted-constant (cadr form)))
             (if (instance-variable-p name variables) (setq *rebound* (cons name *rebound*) *uses-specials* t))))
          ((memq head *value-cell-functions*)
           (note-run-time-use (if (constant-form-p (cadr form)) (cadr form) variables) variables))
          ((not (or (leaf-primitive-p head) (sends-message-p form) (eq (cadr form) '.receiver.)))
           (setq *calls-out* t)))
    (cons head (walk-forms (cdr form) variables))))

(defun walk-special-form (form variables)
  (let ((head (car form)) (parts (cdr form)))
    (selectq head
      ((declare go) form)
      (quote (if (tree-find #'(lambda (atom) (eq atom 'lambda)) parts) (note-run-time-use parts variables))
             form)
      (function `(function ,(walk-function (car parts) variables) ,@(cdr parts)))
      ((progn prog1 if and or return *catch unwind-protect multiple-value-list)
       (cons head (walk-forms parts variables)))
      ((block return-from eval-when local-declare) (list* head (car parts) (walk-forms (cdr parts) variables)))
      ((flet labels) (walk-local-functions head (car parts) (cdr parts) variables))
      (macrolet (%bind-local-macros (car parts))
                (list* head (car parts) (walk-forms (cdr parts) variables)))
      (compiler-let
       (progv (mapcar #'binding-variable (car parts))
              (mapcar #'(lambda (binding) (eval (binding-form binding))) (car parts))
         (list* head (car parts) (walk-forms (cdr parts) variables))))
      (cond (cons head (mapcar #'(lambda (clause) (if (atom clause) clause (walk-forms clause variables))) parts)))
      (setq `(progn ,@(walk-assignments parts variables)))
      (variable-location
       (cond ((instance-variable-p (car parts) variables) (instance-access 'locate-in-instance (car parts)))
             (t (if (eq (car parts) 'self) (setq *calls-out* t))
                form)))
      ((let let*) (cons head (walk-bindings parts (eq head 'let*) #'walk-forms variables)))
      ((prog prog*)
       (let ((name (and (car parts) (symbolp (car parts)) (list (pop parts)))))
         `(,head ,@name ,@(walk-bindings parts (eq head 'prog*) #'walk-statements variables))))
      (multiple-value-bind
       `(,head ,(car parts) ,(walk-form (cadr parts) variables)
          ,@(walk-forms (cddr parts) (elements-not-in (car parts) variables))))
      (otherwise (note-run-time-use parts variables) form))))

(defun walk-local-functions (head clauses body variables)
  (let ((inner (append (mapcar #'(lambda (clause) (cons (car clause) (car clause))) clauses) *local-functions*)))
    `(,head ,(let ((*local-functions* (if (eq head 'labels) inner *local-functions*)))
               (mapcar #'(lambda (clause) (cdr (walk-function (cons 'named-lambda clause) variables))) clauses))
       ,@(let ((*local-functions* inner)) (walk-forms body variables)))))

(defun walk-statements (statements variables)
  "A macro call that expands into an atom must not become a tag."
  (mapcar #'(lambda (statement)
              (let ((new (if (atom statement) statement (walk-form statement variables))))
                (if (and (listp statement) (atom new)) `(progn ,new) new)))
          statements))

(defun walk-assignments (pairs variables)
  (when pairs
    (let ((variable (car pairs)) (value (walk-form (cadr pairs) variables)))
      (cons (cond ((null (cdr pairs)) `(setq ,variable))
                  ((not (memq variable variables)) `(setq ,variable ,value))
                  ((eq variable 'self) (setq *calls-out* t) `(setq self (setq .self. ,value)))
                  (t (instance-access 'set-in-instance variable value)))
            (walk-assignments (cddr pairs) variables)))))

(defun walk-bindings (bindings-and-body sequential-p body-walker variables)
  (multiple-value-bind (bindings hidden)
      (map-initial-forms (car bindings-and-body)
                         #'(lambda (form earlier)
                             (walk-form form (if sequential-p (elements-not-in earlier variables) variables))))
    (cons bindings (funcall body-walker (cdr bindings-and-body) (elements-not-in hidden variables)))))

(defun walk-function (function variables)
  (let ((tail (and (listp function)
                   (selectq (car function)
                     ((lambda subst) (cdr function))
                     ((named-lambda named-subst) (cddr function))))))
    (if (and tail (or (listp (car tail)) (null (car tail))))
        (append (ldiff function tail) (walk-bindings tail t #'walk-forms variables))
      function)))
