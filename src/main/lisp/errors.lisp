;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: mapping -*-
;;; Conditions and errors (section 26.1). A handler runs on top of the frame that erred,
;;; with every binding still in force. An error that no handler takes goes to the
;;; innermost ERRSET, or else to the debugger, or else is reported and aborts to top level.

(si:public signal condition-bind ferror cerror error error-restart check-arg check-arg-type
           errset catch-error err eh:return-value eh:condition-name)

(defvar eh:condition-handlers nil
  "A list of (conditions . function), innermost first. Nil stands for every condition.")

(defvar *errset* nil
  "Inside an ERRSET, :print or :quiet.")

(defvar errset nil
  "If true, an ERRSET does not catch errors.")

(defvar *debugger-hook* nil
  "Nil, or a function that gets the arguments of SIGNAL-ERROR when nothing else takes an error.
It may return what a handler returns.")

(defmacro condition-bind (clauses &body body)
  "Evaluates a body with handlers for some conditions."
  `(let ((eh:condition-handlers
          (list* ,@(mapcar #'(lambda (clause) `(cons ',(car clause) ,(cadr clause))) clauses)
                 eh:condition-handlers)))
     ,@body))

(defun signal (condition &rest arguments)
  "Calls the handlers of a condition until one returns a true first value, and returns its first two values."
  (do ((handlers eh:condition-handlers (cdr handlers)))
      ((null handlers) nil)
    (let ((conditions (caar handlers)))
      (when (if (listp conditions)
                (memq condition conditions)
              (or (null conditions) (eq conditions condition)))
        (let ((values (let ((eh:condition-handlers (cdr handlers)))
                        (multiple-value-list (lexpr-funcall (cdar handlers) condition arguments)))))
          (if (car values) (return (values (car values) (cadr values)))))))))

(defun signal-error (condition proceedable restartable function control parameters)
  (multiple-value-bind (action value)
      (lexpr-funcall #'signal condition control proceedable restartable function parameters)
    (unless action
      (multiple-value (action value)
        (unhandled-error condition proceedable restartable function control parameters)))
    (cond ((name-is action 'return-value) value)
          ((name-is action 'return)
           (if proceedable value (refuse-handler "A handler tried to proceed from an error that cannot be proceeded"
                                                 control parameters)))
          ((name-is action 'error-restart)
           (if restartable
               (*throw 'error-restart value)
             (refuse-handler "A handler tried to restart an error that cannot be restarted" control parameters)))
          (t (refuse-handler (format nil "A handler returned ~S, which is no way to recover from an error" action)
                             control parameters)))))

(defun refuse-handler (complaint control parameters)
  "The handlers are not asked again, since the same one would give the same answer."
  (let ((eh:condition-handlers nil))
    (ferror nil "~A: ~A" complaint (error-message control parameters))))

(defun error-message (control parameters)
  (lexpr-funcall #'format nil control parameters))

(defun unhandled-error (condition proceedable restartable function control parameters)
  "Returns only if the debugger chooses a way to recover, and then as a handler would."
  (when (and *errset* (not errset))
    (when (eq *errset* ':print)
      (let ((*errset* ':quiet))
        (format error-output "~&>>ERROR: ~A~%" (error-message control parameters))))
    (*throw 'errset-catch nil))
  (multiple-value-bind (action value)
      (and *debugger-hook*
           (funcall *debugger-hook* condition proceedable restartable function control parameters))
    (if action
        (values action value)
      (report-error condition proceedable function control parameters))))

(defun signal-machine-error (condition proceedable function control parameters)
  (signal-error condition proceedable nil function control parameters))

(defun signal-program-error (condition proceedable restartable control parameters)
  ;; Finding the caller walks the stack, which an ERRSET alone has no use for.
  (signal-error condition proceedable restartable
                (and (or eh:condition-handlers *debugger-hook*) (erring-function))
                control parameters))

(defun ferror (condition control &rest parameters)
  "Signals an error that cannot be proceeded, with a message for FORMAT."
  (signal-program-error condition nil nil control parameters))

(defun cerror (proceedable restartable condition control &rest parameters)
  "Signals an error, and returns the value with which a handler proceeds."
  (signal-program-error condition proceedable restartable control parameters))

(defun error (message &optional (object nil object-p) interrupt)
  "Signals an error in Maclisp's way. It can be proceeded if INTERRUPT names a condition."
  (cerror (not (null interrupt)) nil
          (or (and (symbolp interrupt) (get interrupt 'eh:condition-name)) interrupt)
          (if object-p "~S ~A" "~*~A")
          object message))

(defmacro error-restart (&body body)
  "Evaluates a body, and starts it again whenever an error in it is restarted."
  (let ((again (gensym)))
    `(prog ()
        ,again (*catch 'error-restart (return (progn ,@body)))
           (go ,again))))

;;; Checking arguments

(defun replace-argument (type value name description)
  (cerror t nil ':wrong-type-argument "The argument ~2G~A was ~1G~S, which is not ~3G~A"
          type value name description))

(defmacro check-arg (variable predicate description &optional (type (and (atom predicate) predicate)))
  "Signals an error until a variable satisfies a predicate, which is a function's name or a form."
  `(do () (,(if (atom predicate) (list predicate variable) predicate) ,variable)
     (setq ,variable (replace-argument ',type ,variable ',variable ,description))))

(defmacro check-arg-type (variable type &optional description)
  "Signals an error until a variable is of a type, as TYPEP judges it."
  `(check-arg ,variable (typep ,variable ',type) ,(or description `(type-description ',type)) ,type))

(defun type-description (type)
  (cond ((name-is type 'fix) "an integer")
        ((name-is type 'float) "a floating-point number")
        ((name-is type 'null) "nil")
        (t (let ((name (string-downcase (format nil "~A" (if (symbolp type) (get-pname type) type)))))
             (format nil (if (memq (aref name 0) '(#/a #/e #/i #/o #/u)) "an ~A" "a ~A") name)))))

(dolist (name '(signal signal-error signal-machine-error signal-program-error refuse-handler unhandled-error
                ferror cerror error replace-argument top-level-form))
  (putprop name t ':error-reporter))

;;; Errset

(defun errset-expand (form print-p)
  `(*catch 'errset-catch
     (let ((*errset* (if ,print-p ':print ':quiet)))
       ,form)))

(defmacro errset (form &optional (print-p t))
  "A list of the form's value, or nil if it gets an error."
  `(values ,(errset-expand `(list ,form) print-p)))

(defmacro catch-error (form &optional (print-p t))
  "The form's value and nil, or nil and t if it gets an error."
  (let ((value (gensym)) (finished (gensym)))
    `(let ((,value nil) (,finished nil))
       ,(errset-expand `(setq ,value ,form ,finished t) print-p)
       (values ,value (not ,finished)))))

(defun err (&optional value)
  "Makes the innermost ERRSET return a value."
  (*throw 'errset-catch value))
