;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: mapping -*-
;;; Conditions and errors (section 26.1). A handler runs on top of the frame that erred,
;;; with every binding still in force. An error that no handler takes goes to the
;;; innermost ERRSET, or else is reported and aborts to top level.

(si:public signal condition-bind ferror cerror errset catch-error eh:return-value)

(defvar eh:condition-handlers nil
  "A list of (conditions . function), innermost first. Nil stands for every condition.")

(defvar *errset* nil
  "Inside an ERRSET, :print or :quiet.")

(defmacro condition-bind (clauses &body body)
  "Evaluates a body with handlers for some conditions."
  `(let ((eh:condition-handlers
          (list* ,@(mapcar #'(lambda (clause) `(cons ',(car clause) ,(cadr clause))) clauses)
                 eh:condition-handlers)))
     ,@body))

(defun signal (condition &rest arguments)
  "Calls the handlers of a condition until one returns a true first value, and returns its values."
  (do ((handlers eh:condition-handlers (cdr handlers)))
      ((null handlers) nil)
    (let ((conditions (caar handlers)))
      (when (if (listp conditions)
                (memq condition conditions)
              (or (null conditions) (eq conditions condition)))
        (let ((values (let ((eh:condition-handlers (cdr handlers)))
                        (multiple-value-list (lexpr-funcall (cdar handlers) condition arguments)))))
          (if (car values) (return (values-list values))))))))

(defun signal-error (condition proceedable restartable function control parameters)
  (multiple-value-bind (action value)
      (lexpr-funcall #'signal condition control proceedable restartable function parameters)
    (cond ((or (eq action 'eh:return-value) (and proceedable (name-is action 'return))) value)
          ((and restartable (name-is action 'error-restart)) (*throw 'error-restart value))
          (*errset*
           (when (eq *errset* ':print)
             (format error-output "~&>>ERROR: ~A~%" (lexpr-funcall #'format nil control parameters)))
           (*throw 'errset-catch nil))
          (t (report-error condition proceedable function control parameters)))))

(defun signal-machine-error (condition proceedable function control parameters)
  (signal-error condition proceedable nil function control parameters))

(defun ferror (condition control &rest parameters)
  "Signals an error that cannot be proceeded, with a message for FORMAT."
  (signal-error condition nil nil (and eh:condition-handlers (erring-function)) control parameters))

(defun cerror (proceedable restartable condition control &rest parameters)
  "Signals an error, and returns the value with which a handler proceeds."
  (signal-error condition proceedable restartable (and eh:condition-handlers (erring-function))
                control parameters))

(dolist (name '(signal signal-error signal-machine-error ferror cerror top-level-form))
  (putprop name t ':error-reporter))

(defmacro errset (form &optional (print-p t))
  "A list of the form's value, or nil if it gets an error."
  `(values (*catch 'errset-catch
             (let ((*errset* (if ,print-p ':print ':quiet)))
               (list ,form)))))
