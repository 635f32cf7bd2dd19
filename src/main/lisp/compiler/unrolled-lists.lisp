;;; -*- Mode: Lisp; Package: Compiler; Base: 10; Requires: unrolled-values file-compiler -*-
;;; Unrolling lists (Shao, Reppy and Appel 1994), for a function that declares UNROLLED-LISTS.
;;;
;;; The function gets an entry point for each combination of parities of its list parameters,
;;; and itself only dispatches to them. An odd list is passed as its car and cdr, and returned
;;; so by an entry that is inferred always to return one. An even entry takes a whole cell
;;; apart, and opens in line the recursive call on the cell's second item, which brings two
;;; conses together. The translation is repeated until the parities of the results settle.
;;;
;;; The translator passes continuations: each takes a KNOWN and returns the rest of the code.
;;; Only a final one may be called twice. Variables are replaced by what is known of them, and
;;; bound again round any form that the translator does not understand.

(si:public unrolled-lists)

(defvar unroll-level 2 "The most list parameters for whose parities one function gets entry points.")

(defstruct (entry (:conc-name entry-) (:constructor make-entry (parities symbol)))
  parities              ;One for each parameter: :EVEN, :ODD, or nil if it is not specialized.
  symbol                ;Uninterned, and defined as the entry point.
  (result nil)          ;The parity of what it returns.
  (cons-p t)            ;It always returns a cons.
  (lambda nil))         ;Its latest translation.

;;; The function that is being unrolled.
(defvar *name*)
(defvar *parameters*)
(defvar *body*)
(defvar *unstable*)                     ;Its variables that are special or assigned.
(defvar *entries*)
(defvar *examined*)                     ;The list parameters that it looks into.
(defvar *changed-p*)                    ;This round has learned something.

(defun unroll-lambda (lambda name enclosed-p)
  "The lambda expression to compile in place of one with the declaration. Its entry points are compiled here."
  (let* ((definition (si:lambda-list-and-body lambda))
         (header (si:body-header (cdr definition)))
         (lists (cdr (assq 'unrolled-lists (si:body-debugging-info (cdr definition)))))
         (heading `(,@(ldiff lambda (cdr definition)) ,@(mapcar #'without-unrolling header)))
         (*name* name)
         (*parameters* (car definition))
         (*body* `(progn ,@(nthcdr (length header) (cdr definition))))
         (*unstable* (and (not enclosed-p) (si:unstable-variables `(,@heading ,*body*) name)))
         (obstacle (unrolling-obstacle lambda lists enclosed-p)))
    (if obstacle (warn "the lists of ~S are not unrolled, because ~A" name obstacle))
    `(,@heading ,(if obstacle *body* (compile-entries (firstn (min unroll-level (length lists)) lists))))))

(defun without-unrolling (form)
  (if (atom form) form (subset-not #'(lambda (part) (eq (car-of-list part) 'unrolled-lists)) form)))

(defun unrolling-obstacle (lambda lists enclosed-p)
  (cond ((or enclosed-p (nsymbolp *name*)) "it is not a top-level function named by a symbol")
        ((or (and *parameters* (atom *parameters*))
             (some *parameters* #'(lambda (parameter) (memq parameter lambda-list-keywords))))
         "not all its parameters are required")
        ((some lists #'(lambda (name) (not (memq name *parameters*)))) "the declaration names something that is no parameter")
        ((some *parameters* #'(lambda (parameter) (memq parameter *unstable*))) "a parameter is special or assigned")
        ((gethash 'bind (source-table lambda)) "it uses BIND")))

;;; Entry points

(defun parity-combinations (parameters lists)
  (if (null parameters)
      '(())
    (loop for parity in (if (memq (car parameters) lists) '(:even :odd) '(nil))
          nconc (mapcar #'(lambda (rest) (cons parity rest)) (parity-combinations (cdr parameters) lists)))))

(defun compile-entries (lists)
  "Returns the code that dispatches to them."
  (let ((*entries* (mapcar #'(lambda (parities)
                               (make-entry parities (si:%make-code-symbol (format nil "~A~{-~A~}" *name* (remq nil parities)))))
                           (parity-combinations *parameters* lists)))
        (*examined* nil))
    (infer-results)
    (loop for entry in *entries* and number from 0
          do (fset (entry-symbol entry)
                   (compile-lambda (entry-lambda entry) `(:internal ,*name* ,number ,(remq nil (entry-parities entry))))))
    (dispatch-code *parameters* lists nil)))

(defun infer-results ()
  "Translates every entry until nothing new is learned. Taking another parameter apart starts the inference again."
  (do ((*changed-p* t) (examined nil *examined*))
      ((not *changed-p*))
    (setq *changed-p* nil)
    (mapc #'translate-entry *entries*)
    (unless (eq examined *examined*)
      (dolist (entry *entries*) (setf (entry-result entry) nil (entry-cons-p entry) t)))))

(defun dispatch-code (parameters lists reversed-arguments)
  (let ((variable (car parameters)))
    (flet ((given (value) (dispatch-code (cdr parameters) lists (cons value reversed-arguments))))
      (cond ((null parameters) (value-code (entry-call (reverse reversed-arguments))))
            ((memq variable lists)
             `(if (si:%odd-front-p ,variable)
                  ,(given (odd-list `(car ,variable) `(cdr ,variable)))
                ,(given (make-known variable ':even))))
            (t (given (make-known variable ':unknown)))))))

(defun splits-result-p (entry)
  (and (eq (entry-result entry) ':odd) (entry-cons-p entry)))

(defun entry-takes-p (entry arguments)
  (loop for parity in (entry-parities entry) and value in arguments
        always (selectq parity (:odd (unboxed-odd-p value)) (:even (eq (known-parity value) ':even)) (t t))))

(defun entry-call (arguments)
  "A call of the function on some settled values: of an entry point, if their parities are known."
  (let ((entry (car (some *entries* #'(lambda (entry) (entry-takes-p entry arguments))))))
    (if (null entry)
        (pending `(,*name* ,@(mapcar #'value-code arguments)))
      (pending `(,(entry-symbol entry)
                 ,@(loop for parity in (entry-parities entry) and value in arguments
                         append (if (eq parity ':odd)
                                    (list (known-head value) (value-code (known-tail value)))
                                  (list (value-code value)))))
               (entry-result entry) (entry-cons-p entry) (if (splits-result-p entry) ':split ':pending)))))

(defun translate-entry (entry)
  (loop for parameter in *parameters* and parity in (entry-parities entry)
        as variable = (copysymbol parameter nil) and tail = (make-symbol "LINK")
        append (if (eq parity ':odd) (list variable tail) (list variable)) into lambda-list
        collect (if (eq parity ':odd) (odd-list variable tail) (make-known variable (or parity ':unknown))) into values
        finally (setf (entry-lambda entry) `(lambda ,lambda-list ,(entry-code entry nil values)))))

(defun entry-code (entry reversed-values later-values)
  "Tests each even parameter that the function looks into, and translates the body for each outcome."
  (let* ((value (car later-values))
         (parameter (nth (length reversed-values) *parameters*))
         (variable (and value (known-form value))))
    (flet ((given (value) (entry-code entry (cons value reversed-values) (cdr later-values))))
      (cond ((null later-values)
             (translate *body* (pairlis *parameters* (reverse reversed-values)) t
                        #'(lambda (result) (return-code entry result (known-parity result)))))
            ((neq (known-parity value) ':even) (given value))
            ((not (memq parameter *examined*)) (given (pending variable ':even nil (list parameter))))
            (t `(cond ((si:%two-items-p ,variable) ,(cell-code variable #'given))
                      ((null ,variable) ,(given (known-constant nil)))
                      ;; A list of another layout has its odd item last. That says nothing of parity.
                      (t ,(return-code entry
                                       (entry-call `(,@(reverse reversed-values)
                                                     ,(odd-list `(car ,variable) `(cdr ,variable))
                                                     ,@(cdr later-values)))
                                       nil))))))))

(defun return-code (entry value parity)
  (let ((result (join-parities (entry-result entry) parity))
        (cons-p (and (entry-cons-p entry) (known-cons-p value) t)))
    (unless (and (eq result (entry-result entry)) (eq cons-p (entry-cons-p entry)))
      (setq *changed-p* t)
      (setf (entry-result entry) result (entry-cons-p entry) cons-p))
    (if (splits-result-p entry) (two-values-code value) (value-code value))))

;;; Forms

(defconst *opened* (list '*opened*) "An element of the environment of a call that has been opened in line.")

(defun translate (form environment final-p continuation)
  "The environment is an alist from variables to settled values."
  (flet ((instead (new-form) (translate new-form environment final-p continuation)))
    (let ((parts (and (listp form) (cdr form))))
      (cond ((assq form environment) (funcall continuation (cdr (assq form environment))))
            ((si:constant-form-p form) (funcall continuation (known-constant form)))
            ((atom form) (funcall continuation (pending form)))
            ((macro-form-p form) (instead (macroexpand-1 form)))
            ((open-subst-p form) (instead (si:subst-optimize form)))
            ((or (nsymbolp (car form)) (not (calls-function-p (car form))))
             (selectq (primitive-name (car form))
               (if (translate-if (car parts) (cadr parts) `(progn ,@(cddr parts)) environment final-p continuation))
               (cond (instead (cond ((null parts) nil)
                                    ((cdar parts) `(if ,(caar parts) (progn ,@(cdar parts)) (cond ,@(cdr parts))))
                                    (t `(or ,(caar parts) (cond ,@(cdr parts)))))))
               (and (instead (if (cdr parts) `(if ,(car parts) (and ,@(cdr parts))) (if parts (car parts) t))))
               (or (instead (let ((first (gensym)))
                              (if (cdr parts) `(let ((,first ,(car parts))) (if ,first ,first (or ,@(cdr parts)))) (car parts)))))
               (progn (translate-body parts environment final-p continuation))
               ((let let*) (translate-let form environment final-p continuation))
               (otherwise (translate-opaque form environment continuation))))
            (t (translate-all parts environment
                              #'(lambda (values) (translate-call (car form) values environment final-p continuation))))))))

(defun open-subst-p (form)
  (and (symbolp (car form)) (neq (car form) *name*) (not (assq (car form) si:*local-functions*)) (si:subst-match form)))

(defun primitive-name (name)
  (let ((definition (si:%definition-here name)))
    (and (eq (data-type definition) 'dtp-u-entry) (function-name definition))))

(defun calls-function-p (name)
  (let ((definition (si:%definition-here name)))
    (if (symbolp definition) (neq (get name 'declared-function) '*fexpr) (not (quotes-arguments-p definition)))))

(defun translate-opaque (form environment continuation)
  (let* ((mentioned (source-table form))
         (bindings (loop for element in environment
                         for (variable . value) = element
                         when (and value (eq element (assq variable environment))
                                   (or (neq (known-form value) ':virtual) (gethash variable mentioned)))
                           collect (list variable (value-code value)))))
    (funcall continuation (pending `(let ,bindings (declare (ignore ,@(mapcar #'car bindings))) ,form)))))

(defun translate-all (forms environment receiver &optional reversed-values)
  "Calls a function with a list of the settled values of some forms."
  (if (null forms)
      (funcall receiver (reverse reversed-values))
    (translate (car forms) environment nil
               #'(lambda (value)
                   (with-settled value #'(lambda (settled)
                                           (translate-all (cdr forms) environment receiver (cons settled reversed-values))))))))

(defun translate-body (forms environment final-p continuation)
  (translate-all (butlast forms) environment
                 #'(lambda (ignore) (translate (car (last forms)) environment final-p continuation))))

(defun translate-let (form environment final-p continuation)
  (let* ((bindings (cadr form))
         (variables (mapcar #'si:binding-variable bindings)))
    ;; A LET of no variables is there to limit the extent of a computed binding.
    (cond ((or (null bindings) (si:body-header (cddr form)) (some variables #'(lambda (name) (memq name *unstable*))))
           (translate-opaque form environment continuation))
          ((and (cdr bindings) (eq (primitive-name (car form)) 'let*))
           (translate `(let (,(car bindings)) (let* ,(cdr bindings) ,@(cddr form))) environment final-p continuation))
          (t (translate-all (mapcar #'si:binding-form bindings) environment
                            #'(lambda (values)
                                (translate-body (cddr form) (append (mapcar #'cons variables values) environment)
                                                final-p continuation)))))))

(defun examine (value)
  "Notes that a value is looked into. If it is a parameter, the next round will take it apart."
  (when (listp (known-role value))
    (push (car (known-role value)) *examined*)
    (setq *changed-p* t))
  value)

(defun truth (value)
  "T or nil if a settled value is known to be true or false, and otherwise :UNKNOWN."
  (cond ((known-cons-p (examine value)))
        ((memq (known-form value) '(nil t)) (known-form value))
        (t ':unknown)))

(defun translate-if (test then else environment final-p continuation)
  (translate-all
    (list test) environment
    #'(lambda (values &aux (truth (truth (car values))))
        (flet ((branches (finish)
                 `(if ,(known-form (car values)) ,(translate then environment t finish) ,(translate else environment t finish))))
          (cond ((neq truth ':unknown) (translate (if truth then else) environment final-p continuation))
                (final-p (branches continuation))
                (t (let* ((parity nil)
                          (code (branches #'(lambda (value)
                                              (setq parity (join-parities parity (known-parity value)))
                                              (value-code value)))))
                     (funcall continuation (pending code parity)))))))))

(defun translate-call (name values environment final-p continuation)
  (let ((operator (primitive-name name)))
    (cond ((and (eq name *name*) (= (length values) (length *parameters*)))
           (if (and (not (memq *opened* environment)) (some values #'(lambda (value) (eq (known-role value) ':second))))
               (translate *body* (cons *opened* (pairlis *parameters* values)) final-p continuation)
             (funcall continuation (entry-call values))))
          ((and (eq operator 'cons) (= (length values) 2))
           (with-allocated (car values) #'(lambda (head) (funcall continuation (virtual-cons head (cadr values))))))
          (t (funcall continuation (or (and (= (length values) 1) (folded-call operator (car values)))
                                       (pending `(,name ,@(mapcar #'value-code values)))))))))

(defun folded-call (operator value)
  "The result of a primitive of one argument, if it is known."
  (selectq operator
    ((not atom listp)
     (and (neq (truth value) ':unknown)
          (known-constant (selectq operator (not (not (truth value))) (atom (not (known-cons-p value))) (t (known-cons-p value))))))
    ((car first) (and (known-tail (examine value)) (known-constant (known-head value))))
    ((cdr rest1) (known-tail (examine value)))
    ((cadr second) (and (known-tail (examine value)) (folded-call 'car (known-tail value))))
    ((cddr rest2) (and (known-tail (examine value)) (folded-call 'cdr (known-tail value))))))
