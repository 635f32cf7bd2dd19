;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: macro-tools -*-
;;; Keeping the system's macros working when a program redefines a name that they expand into.
;;;
;;; The original definition moves to a twin symbol. Afterwards, where a system macro or optimizer
;;; writes a call of the name, the twin is put in its place. The program's own calls are known
;;; by their conses, which were in the form already. If the macro has taken one of those apart,
;;; the new calls may be the program's, so they are left alone. So is a name that the macro uses
;;; for a variable, since a list that starts with it may be a binding.

(defvar *twins* nil
  "An alist from redefined names to their twins. While it is nil, macros are expanded as usual.")

(defvar *program-code* nil
  "During an expansion, a list headed by nil of what the program's own macros and substs have returned.")

(defconst *deepest-form* 400 "A form that is deeper than this is taken to be circular.")
(defconst *longest-form* 100000 "So is a form that has a longer list.")

(special *source-position*)

(defun system-name-p (name)
  "True of a symbol that still has the library's definition."
  (and (symbolp name)
       (fboundp name)
       (or (rassq name *twins*) (eq (fsymeval name) (library-definition name)))))

(defun note-redefinition (name)
  "Called before a program defines a name. The compiler's knowledge of the old definition goes with it to the twin."
  (when (and (system-name-p name) (not (memq name '(quote function declare progn))))
    (unless (assq name *twins*)
      (let ((twin (intern (string-append "%ORIGINAL-" name) "SI")))
        (fset twin (fsymeval name))
        (setplist twin (copylist (plist name)))
        (setq *twins* (cons (cons name twin) *twins*))))
    (remprop name 'compiler:optimizers)
    t))

(defun forget-original-place (name)
  "SETF must expand a macro or a subst that has replaced one of its places."
  (let ((twin (cdr (assq name *twins*))))
    (dolist (indicator (and twin '(setf locf)))
      (if (eq (get name indicator) (get twin indicator)) (remprop name indicator)))))

(defun anticipating-expander (name original position)
  "Makes ordinary calls in one file. If that file is compiled and not loaded, the next gets the original back."
  #'(lambda (form)
      (cond ((eq *source-position* position) `(funcall ',name ,@(cdr form)))
            (t (fset name original) (cons name (cdr form))))))

(defun anticipate-definition (name function-p)
  "The file that is being read will define a name. Calls of a function may come first, and must stay calls."
  (when (and (note-redefinition name) function-p)
    (let ((original (fsymeval name)))
      (cond ((not (functionp name)) (fset name (cons 'macro (anticipating-expander name original *source-position*))))
            ((typep original ':microcode-function) (fset name #'(lambda (&rest arguments) (apply original arguments))))))))

;;; Expansion

(defun note-program-code (code)
  (if *program-code* (rplacd *program-code* (cons code (cdr *program-code*))))
  code)

(defun map-conses (function tree &optional (depth 0))
  (do ((rest tree (cdr rest)) (length 0 (1+ length)))
      ((atom rest))
    (if (or (> depth *deepest-form*) (> length *longest-form*)) (*throw 'circular-form nil))
    (funcall function rest)
    (if (listp (car rest)) (map-conses function (car rest) (1+ depth)))))

(defun conses-with-twins (tree)
  (let ((found nil))
    (map-conses #'(lambda (cons) (if (assq (car cons) *twins*) (setq found (cons cons found)))) tree)
    found))

(defun expand-with-twins (expander form)
  "What the evaluator and the compiler call, in place of an expander or an optimizer, once there are twins."
  (if (not (system-name-p (car form)))
      (note-program-code (funcall expander form))
    (let* ((subforms (cdr form))
           (given (list nil subforms))
           (expansion (let ((*program-code* given)) (funcall expander form)))
           (repaired (or (and (neq expansion form) (*catch 'circular-form (substitute-twins expansion given)))
                         expansion)))
      (if (and (eq (car form) 'displaced) (eq (caddr form) expansion)) (rplaca (cddr form) repaired))
      (dolist (code (cdr given) repaired) (note-program-code code)))))

(defun substitute-twins (expansion given)
  (let* ((old (conses-with-twins given))
         (all (conses-with-twins expansion))
         (doubtful (mapcar #'car (subset-not #'(lambda (cons) (memq cons all)) old)))
         (new (subset-not #'(lambda (cons) (memq cons old)) all))
         (spared (and new (nconc (names-used-as-variables expansion new) doubtful)))
         (calls (subset-not #'(lambda (cons) (memq (car cons) spared)) new)))
    (if calls (replace-calls expansion calls) expansion)))

(defun names-used-as-variables (form conses)
  "The cars of those of CONSES that are not at the start of a list."
  (and (listp form)
       (not (memq (car form) '(quote declare)))
       (not (and (eq (car form) 'function) (or (atom (cdr form)) (atom (cadr form)))))
       (do ((rest form (cdr rest)) (names nil))
           ((atom rest) names)
         (if (and (neq rest form) (memq rest conses)) (setq names (cons (car rest) names)))
         (setq names (nconc (names-used-as-variables (car rest) conses) names)))))

(defun replace-calls (form calls)
  "Copies only the conses on the way to one of CALLS, so that the program's forms can still be displaced."
  (cond ((or (atom form) (memq (car form) '(quote declare))) form)
        ((eq (car form) 'eval-when) `(eval-when ,(cadr form) ,@(replace-calls-in (cddr form) calls)))
        ((and (eq (car form) 'function) (memq (cdr form) calls)) `#',(cdr (assq (cadr form) *twins*)))
        ((memq form calls) (cons (cdr (assq (car form) *twins*)) (replace-calls-in (cdr form) calls)))
        (t (replace-calls-in form calls))))

(defun replace-calls-in (forms calls)
  (if (atom forms)
      forms
    (let ((head (replace-calls (car forms) calls)) (tail (replace-calls-in (cdr forms) calls)))
      (if (and (eq head (car forms)) (eq tail (cdr forms))) forms (cons head tail)))))
