;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: functions -*-
;;; How programs examine functions (section 10.9). Nearly everything is read from the
;;; debugging info and the lambda list, which compiled functions keep whole.

(si:public documentation debugging-info arglist function-name args-info %args-info
           dtp-fef-pointer dtp-instance dtp-locative dtp-select-method dtp-stack-group dtp-u-entry
           eh:arg-name eh:rest-arg-name eh:local-name
           %%arg-desc-min-args %%arg-desc-max-args %arg-desc-evald-rest %arg-desc-quoted-rest
           %arg-desc-fef-quote-hair %arg-desc-interpreted %arg-desc-fef-bind-hair)

(defconst %%arg-desc-max-args #o0010 "The field of ARGS-INFO that counts required and optional parameters.")
(defconst %%arg-desc-min-args #o1010 "The field of ARGS-INFO that counts required parameters.")
(defconst %arg-desc-fef-bind-hair #o400000 "The bit of ARGS-INFO for parameters that need initializing.")
(defconst %arg-desc-interpreted #o1000000 "The bit of %ARGS-INFO for a function that is not compiled.")
(defconst %arg-desc-fef-quote-hair #o2000000 "The bit of ARGS-INFO for quoted parameters other than the rest.")
(defconst %arg-desc-evald-rest #o4000000 "The bit of ARGS-INFO for an evaluated rest argument.")
(defconst %arg-desc-quoted-rest #o10000000 "The bit of ARGS-INFO for a quoted rest argument.")

(defconst *most-described-arguments* #o377 "What fills a field of ARGS-INFO.")

(defun lambda-expression-p (object)
  (and (listp object) (memq (car object) '(lambda named-lambda subst named-subst))))

(defun lambda-list-and-body (lambda)
  (if (memq (car lambda) '(named-lambda named-subst)) (cddr lambda) (cdr lambda)))

(defun underlying-function (function)
  "What does the work of a function or spec: names, closures, macros and lambda macros are looked through."
  (do ((links 0 (1+ links)))
      ((> links 1000) (ferror nil "The definition of ~S is circular" function))
    (setq function
          (cond ((function-spec-p function) (fdefinition function))
                ((or (closurep function) (entityp function)) (closure-function function))
                ((atom function) (return function))
                ((eq (car function) 'macro) (cdr function))
                ((and (symbolp (car function)) (get (car function) 'lambda-macro-expander))
                 (funcall (get (car function) 'lambda-macro-expander) function))
                (t (return function))))))

(defun basic-function (function)
  "Like UNDERLYING-FUNCTION, and looks through encapsulations too."
  (let* ((outer (underlying-function function))
         (entry (assq 'encapsulated-definition (recorded-debugging-info outer))))
    (if entry (basic-function (cadr entry)) outer)))

(defun body-debugging-info (body)
  (let ((form (car body)))
    (cond ((atom (cdr body)) nil)
          ((stringp form) (cons (list 'documentation form) (body-debugging-info (cdr body))))
          ((and (listp form) (eq (car form) 'declare))
           (let ((notes (body-debugging-info (cdr body))))
             (dolist (note (reverse (cdr form)) notes)
               (if (and (listp note) (neq (car note) 'special)) (setq notes (cons note notes)))))))))

(defun debugging-info (function)
  "The alist of what is recorded about a function."
  (let ((function (underlying-function function)))
    (if (lambda-expression-p function)
        (append (recorded-debugging-info function) (body-debugging-info (cdr (lambda-list-and-body function))))
      (or (recorded-debugging-info function) (primitive-debugging-info function)))))

(defun documentation (function)
  "The documentation string of a function, or else of the variable of that name, or nil."
  (or (and (or (not (function-spec-p function)) (fdefinedp function))
           (cadr (assq 'documentation (debugging-info (basic-function function)))))
      (and (function-spec-p function)
           (or (function-spec-get function ':documentation) (function-spec-get function ':value-documentation)))))

(defun real-lambda-list (function)
  (let ((function (basic-function function)))
    (cond ((lambda-expression-p function) (car (lambda-list-and-body function)))
          ((compiled-function-p function) (cadr (assq 'lambda-list (debugging-info function))))
          ((arrayp function)
           (do ((rank (length (array-dimensions function)) (1- rank))
                (subscripts nil (cons 'subscript subscripts)))
               ((zerop rank) subscripts)))
          ((memq (data-type function) '(dtp-select-method dtp-instance)) '(operation &rest arguments))
          ((eq (data-type function) 'dtp-stack-group) '(value))
          (t (ferror ':invalid-function "~S is not a function" function)))))

(defun arglist (function &optional real-flag)
  "The lambda list of a function, as declared unless the real one is asked for, and the names of its values."
  (declare (return-list arglist return-list))
  (let* ((info (debugging-info (basic-function function)))
         (declared (and (not real-flag) (assq 'arglist info))))
    (values (if declared (cdr declared) (real-lambda-list function))
            (cdr (or (assq 'return-list info) (assq 'values info))))))

(defun function-name (function &optional try-flavor-name)
  "The name that a function remembers, or else the function."
  (let* ((inner (cond ((or (closurep function) (entityp function)) (closure-function function))
                      ((and (listp function) (eq (car function) 'macro)) (cdr function))
                      (t function)))
         (name (if (eq inner function) (recorded-name function) (function-name inner))))
    (cond ((and try-flavor-name (eq (data-type function) 'dtp-instance)) (typep function))
          ((and (eq name inner) (nsymbolp inner)) function)
          (t name))))

(defun parse-lambda-list (lambda-list)
  "The positional variables, the number that are required, the rest variable, and the flags of ARGS-INFO."
  (let ((positional nil) (required 0) (rest nil) (flags 0) (mode nil) (quoted nil))
    (dolist (item (if (symbolp lambda-list) (and lambda-list '(&rest nil)) lambda-list))
      (cond ((memq item '(&quote &eval)) (setq quoted (eq item '&quote)))
            ((memq item '(&optional &rest &key &aux)) (setq mode item))
            ((memq item lambda-list-keywords))
            (t (if (or (listp item) (eq mode '&key)) (setq flags (logior flags %arg-desc-fef-bind-hair)))
               (selectq mode
                 (&aux)
                 ((&rest &key)
                  (if (eq mode '&rest) (setq rest item))
                  (if (zerop (logand flags (logior %arg-desc-quoted-rest %arg-desc-evald-rest)))
                      (setq flags (logior flags (if quoted %arg-desc-quoted-rest %arg-desc-evald-rest)))))
                 (otherwise
                  (setq positional (cons (if (listp item) (car item) item) positional))
                  (if (null mode) (setq required (1+ required)))
                  (if quoted (setq flags (logior flags %arg-desc-fef-quote-hair))))))))
    (values (nreverse positional) required rest flags)))

(defun args-info (function)
  "A fixnum that describes how a function takes its arguments."
  (multiple-value-bind (positional required nil flags) (parse-lambda-list (real-lambda-list function))
    (dpb (min required *most-described-arguments*)
         %%arg-desc-min-args
         (dpb (min (length positional) *most-described-arguments*) %%arg-desc-max-args flags))))

(defun %args-info (function)
  "Like ARGS-INFO for a compiled function; any other is described only as interpreted."
  (let ((function (underlying-function function)))
    (if (compiled-function-p function)
        (args-info function)
      (dpb *most-described-arguments* %%arg-desc-max-args %arg-desc-interpreted))))

(defun eh:arg-name (function number)
  "The name of a function's required or optional parameter, or nil."
  (nth number (parse-lambda-list (real-lambda-list function))))

(defun eh:rest-arg-name (function)
  "The name of a function's rest parameter, or nil."
  (multiple-value-bind (nil nil rest) (parse-lambda-list (real-lambda-list function))
    rest))

(defun eh:local-name (function number)
  "The name of a function's local variable, or nil. A rest parameter is local zero."
  (or (and (zerop number) (eh:rest-arg-name function))
      (compiled-local-name (basic-function function) number)))
