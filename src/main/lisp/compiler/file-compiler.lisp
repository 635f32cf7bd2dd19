;;; -*- Mode: Lisp; Package: Compiler; Base: 10; Requires: loading compiler-warnings -*-
;;; Compiling files (sections 16.2 and 16.3). Each top-level form becomes a form for the
;;; QFASL file in which all the code has been compiled; the file is written at the end.
;;;
;;; Macros, substs and special declarations really are made while the file is compiled, so
;;; that interpreted code which runs then sees them too, and they are undone afterwards.

(si:public qc-file qc-file-load)

(defvar *output-forms* nil "An alist from line numbers to the forms for the QFASL file, last first.")
(defvar *undoings* nil "Functions that undo what the file has defined for the compiler's sake, latest first.")

(defun qc-file (filename &optional output-file load-flag in-core-flag pkg functions-defined file-local-declarations
                dont-set-default-p read-then-process-flag)
  "Compiles a source file to a QFASL file, and returns the pathname of that."
  (let* ((source (si:file-to-load filename '("lisp") (not dont-set-default-p)))
         (output (qfasl-pathname (or output-file (funcall source ':new-pathname ':type "qfasl" ':version ':newest)) source)))
    (compile-host-file (si:host-file-name source) (si:host-file-name output ':out)
                       pkg functions-defined file-local-declarations read-then-process-flag)
    (if (or load-flag in-core-flag) (si:load-pathname output t pkg t))
    output))

(defun qc-file-load (filename &optional output-file load-flag in-core-flag pkg functions-defined
                     file-local-declarations dont-set-default-p read-then-process-flag)
  "Compiles a source file and loads the result."
  load-flag
  (qc-file filename output-file t in-core-flag pkg functions-defined file-local-declarations
           dont-set-default-p read-then-process-flag))

(defun qfasl-pathname (file defaults)
  (let ((given (fs:parse-pathname file nil defaults)))
    (fs:merge-pathname-defaults (fs:anchored-pathname (if (funcall given ':type) given (funcall given ':new-type "qfasl")))
                                defaults)))

(defun host-qfasl-name (source)
  (let ((dot (string-reverse-search-char #/. source)))
    (string-append (substring source 0 (and dot (> dot (1+ (or (string-reverse-search-char #// source) -1))) dot))
                   ".qfasl")))

(defun compile-host-file (source output &optional pkg functions-defined declarations read-first-p)
  "Takes the host's names for files. With no output file, it writes one beside the source."
  (or output (setq output (host-qfasl-name source)))
  (if (si:qfasl-file-p source t) (ferror nil "~A is a QFASL file, not a source file" source))
  (if (same-file-p output source)
      (ferror nil "Compiling ~A to ~A would overwrite the source" source output))
  (let ((*output-forms* nil) (*undoings* nil) (postponed nil) (bindings nil) file-package file-attributes)
    (with-warnings functions-defined
      (unwind-protect
          (progn
            (si:%read-source-file
              source pkg
              #'(lambda (name attributes)
                  (setq file-package package
                        file-attributes attributes
                        bindings `(,@(si:source-file-bindings name attributes)
                                   (local-declarations . ,declarations)
                                   (si:*local-functions* . ,(si:declared-definitions declarations))
                                   (si:*load-time-evaluator* . make-load-time-value)
                                   ,@(mapcar #'(lambda (switch) (cons switch (symeval switch))) *switches*))))
              #'(lambda (form)
                  (if read-first-p
                      (push (cons (cons source (cdr si:*source-position*)) form) postponed)
                    (compile-source-form form))))
            (let ((package file-package))
              (progv (mapcar #'car bindings) (mapcar #'cdr bindings)
                (dolist (entry (reverse postponed))
                  (let ((si:*source-position* (car entry))) (compile-source-form (cdr entry)))))
              (si:%write-qfasl-file output (reverse *output-forms*) source file-attributes t)))
        (mapc #'funcall *undoings*)))))

(defun same-file-p (name other-name)
  (let ((true-name (car (si:%file-properties name)))
        (other (car (si:%file-properties other-name))))
    (and true-name other (let ((alphabetic-case-affects-string-comparison t)) (string-equal true-name other)))))

(defun compile-source-form (form)
  (checking-source form (process-form form nil t))
  (loop while *assumed-special*
        do (save-property (car *assumed-special*) 'special)
           (putprop (pop *assumed-special*) t 'special)))

;;; The top level

(defmacro with-local-definitions (definitions &body body)
  "Adds to SI:*LOCAL-FUNCTIONS* without binding it, so that what the body adds outlasts it."
  `(let ((added ,definitions))
     (setq si:*local-functions* (append added si:*local-functions*))
     ,@body
     (setq si:*local-functions* (subset-not #'(lambda (entry) (memq entry added)) si:*local-functions*))))

(defun process-forms (forms compile-time-p load-time-p)
  (dolist (form forms) (process-form form compile-time-p load-time-p)))

(defun process-form (form compile-time-p load-time-p)
  "Deals with a top-level form that is to be evaluated now, or when the file is loaded, or both."
  (let ((head (and (listp form) (not (assq (car form) si:*local-functions*)) (car form))))
    (selectq head
      ((comment quote) nil)
      (progn (process-forms (cdr form) compile-time-p load-time-p))
      (eval-when (process-forms (cddr form)
                                (or (si:%includes-time (cadr form) 'compile)
                                    (and compile-time-p (si:%includes-time (cadr form) 'eval)))
                                (and load-time-p (si:%includes-time (cadr form) 'load))))
      (declare (dolist (declaration (cdr form))
                 ;; Those of other dialects have no definition.
                 (if (and (listp declaration) (symbolp (car declaration)) (fboundp (car declaration)))
                     (process-form declaration t (and load-time-p (memq (car declaration) '(special unspecial)))))))
      ((special unspecial proclaim pkg-goto export import shadow use-package)
       (process-simple-form form t load-time-p))
      (local-declare (let ((local-declarations (append (cadr form) local-declarations)))
                       (with-local-definitions (si:declared-definitions (cadr form))
                         (process-forms (cddr form) compile-time-p load-time-p))))
      (macrolet (with-local-definitions (let () (si:%bind-local-macros (cadr form))
                                          (firstn (length (cadr form)) si:*local-functions*))
                  (process-forms (cddr form) compile-time-p load-time-p)))
      (compiler-let (progv (mapcar #'si:binding-variable (cadr form))
                           (mapcar #'(lambda (binding) (eval (si:binding-form binding))) (cadr form))
                      (process-forms (cddr form) compile-time-p load-time-p)))
      (otherwise
       (if (macro-form-p form)
           (progn (check-style form) (process-form (macroexpand-1 form) compile-time-p load-time-p))
         (process-simple-form form compile-time-p load-time-p))))))

(defun macro-form-p (form)
  (and (listp form) (eq (car-of-list (si:%definition-here (car form))) 'macro)))

(defun process-simple-form (form compile-time-p load-time-p)
  (when compile-time-p
    (save-declared-properties form)
    (eval form))
  (when load-time-p
    (let ((compiled (load-time-form form)))
      (push (cons (cdr si:*source-position*) compiled) *output-forms*)
      (cond ((eq (car-of-list compiled) 'si:define-function)
             (note-definition (cadr compiled) (caddr compiled) compile-time-p))
            ((and (eq (car-of-list form) 'si:define-function) (direct-form-p (cadr form)))
             (function-defined (eval (cadr form)) nil))))))

(defun load-time-form (form)
  "A form that does the same, in which nothing is left to be compiled or expanded."
  (cond ((direct-form-p form) (direct-form form))
        (t `(,(compile-lambda `(lambda () ,form) 'si:top-level-form)))))

(defun direct-form-p (form)
  "True of what definitions expand into: plain calls on constants and functions. They need no FEF of their own."
  (cond ((atom form) (or (stringp form) (numberp form) (memq form '(nil t))))
        ((eq (car form) 'quote))
        ((eq (car form) 'function) (si:lambda-expression-p (cadr form)))
        (t (and (memq (car form) '(si:define-function si:declare-special cons))
                (every (cdr form) #'direct-form-p)))))

(defun direct-form (form)
  (cond ((or (atom form) (eq (car form) 'quote)) form)
        ((eq (car form) 'function)
         (let ((name (si:recorded-name (cadr form))))
           `',(compile-lambda (cadr form) (if (eq name (cadr form)) 'lambda name))))
        (t (cons (car form) (mapcar #'direct-form (cdr form))))))

;;; What the rest of the file must know

(defun note-definition (spec-form definition-form defined-p)
  "Macros are defined for now. A function is noted if calls of it would otherwise be compiled wrongly."
  (let* ((spec (eval spec-form))
         (definition (eval definition-form)))
    (function-defined spec definition)
    (when (symbolp spec)
      (setq si:*local-functions* (remq (assq spec si:*local-functions*) si:*local-functions*)))
    (cond (defined-p)
          ((eq (car-of-list definition) 'macro) (define-for-now spec definition))
          ((and (symbolp spec) (subrp definition) (or (fboundp spec) (quotes-arguments-p definition)))
           (push (cons spec definition) si:*local-functions*)))))

(defun quotes-arguments-p (function)
  (bit-test (logior %arg-desc-quoted-rest %arg-desc-fef-quote-hair) (args-info function)))

(defun define-for-now (spec definition)
  (let* ((defined-p (fdefinedp spec))
         (old (and defined-p (fdefinition spec))))
    (push #'(lambda ()
              (cond ((not (and (fdefinedp spec) (eq (fdefinition spec) definition))))
                    (defined-p (si:store-definition spec old))
                    (t (fundefine spec))))
          *undoings*)
    (si:store-definition spec definition)))

(defun save-declared-properties (form)
  "Arranges to undo a form that is about to be evaluated, if it is a declaration."
  (selectq (car-of-list form)
    ((special unspecial) (dolist (variable (cdr form)) (save-property variable 'special)))
    (proclaim (dolist (declaration (mapcar #'eval (cdr form))) (save-declared-properties declaration)))
    (si:declare-special (save-property (eval (cadr form)) 'special))
    (si:note-subst (let* ((name (eval (cadr form)))
                          (entry (assq name si:*local-functions*)))
                     (setq si:*local-functions* (remq entry si:*local-functions*))
                     (define-for-now name (eval (caddr form)))
                     (save-property name 'si:subst-source)))))

(defun save-property (symbol indicator)
  (let ((old (get symbol indicator)))
    (push #'(lambda () (if old (putprop symbol old indicator) (remprop symbol indicator))) *undoings*)))

(defun make-load-time-value (form)
  "What #, reads as while a file is compiled. The QFASL file has the value of the form in its place."
  (let ((holder (make-array 2 ':named-structure-symbol 'load-time-value)))
    (aset form holder 1)
    holder))
