;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: errors setf -*-
;;; Initializations (chapter 29). An initialization list is the value of a symbol, and each
;;; entry is (name form flag), where the flag says that the form has been evaluated.
;;; Every start of Lispm is a cold boot.

(si:public add-initialization delete-initialization initializations reset-initializations)

(defvar system-initialization-list nil "Run first at every boot.")
(defvar cold-initialization-list nil "Run once when a saved world starts.")
(defvar warm-initialization-list nil "Run last at every boot.")
(defvar before-cold-initialization-list nil "Run before a world is saved.")
(defvar once-only-initialization-list nil "Each is run when it is first added, and never again.")
(defvar login-initialization-list nil "Run by LOGIN.")
(defvar exit-initialization-list nil "Run when Lispm is about to leave.")
(defvar logout-initialization-list nil "Run by LOGOUT.")

(defconst *initialization-lists*
  '((:system system-initialization-list :first)
    (:cold cold-initialization-list :normal)
    (:warm warm-initialization-list :normal)
    (:before-cold before-cold-initialization-list :normal)
    (:once once-only-initialization-list :first)
    (:login login-initialization-list :normal)
    (:logout logout-initialization-list :normal))
  "Each standard list's keyword and variable, and when a new entry is evaluated by default.")

(defun initialization-options (keywords list-name)
  "The name of the list that some keywords choose, and when they say to evaluate."
  (let ((default ':normal) (chosen nil))
    (dolist (word keywords)
      (let* ((keyword (keyword-named (string-upcase word)))
             (standard (assq keyword *initialization-lists*)))
        (cond (standard (setq list-name (cadr standard) default (caddr standard)))
              ((memq keyword '(:normal :now :first :redo)) (setq chosen keyword))
              (t (ferror nil "~S names neither an initialization list nor a time to evaluate" word)))))
    (values (or list-name 'warm-initialization-list) (or chosen default))))

(defun initialization-entries (list-name)
  (if (boundp list-name) (symeval list-name) (set list-name nil)))

(defun initialization-named (name list-name)
  (dolist (entry (initialization-entries list-name))
    (if (string-equal (car entry) name) (return entry))))

(defun initialization-run (entry flag)
  (eval (cadr entry))
  (rplaca (cddr entry) flag))

(defun add-initialization (name form &optional keywords list-name)
  "Puts a named form at the end of an initialization list, or replaces the form of that name."
  (multiple-value-bind (list-name moment) (initialization-options keywords list-name)
    (let ((entry (initialization-named name list-name)))
      (cond (entry (rplaca (cdr entry) form))
            (t (setq entry (list (string name) form nil))
               (set list-name (append (symeval list-name) (list entry)))))
      (selectq moment
        (:now (initialization-run entry t))
        (:first (or (caddr entry) (initialization-run entry t)))
        (:redo (rplaca (cddr entry) nil)))
      name)))

(defun delete-initialization (name &optional keywords list-name)
  "Removes the named form from an initialization list."
  (let* ((list-name (initialization-options keywords list-name))
         (entry (initialization-named name list-name)))
    (set list-name (remq entry (symeval list-name)))
    nil))

(defun initializations (list-name &optional redo-flag (flag-value t))
  "Evaluates the forms of an initialization list that have not been evaluated, or all of them."
  (dolist (entry (initialization-entries list-name))
    (if (or redo-flag (not (caddr entry)))
        (initialization-run entry flag-value))))

(defun reset-initializations (list-name)
  "Marks every form of an initialization list as not yet evaluated."
  (dolist (entry (initialization-entries list-name))
    (rplaca (cddr entry) nil)))

(defun run-boot-initializations ()
  "Called when a world starts."
  (initializations 'system-initialization-list t)
  (run-restart-initializations))

(defun run-restart-initializations ()
  (initializations 'cold-initialization-list)
  (initializations 'warm-initialization-list t))

(defun run-save-initializations ()
  "Called before a world is saved."
  (initializations 'before-cold-initialization-list t)
  (reset-initializations 'cold-initialization-list))

(defun run-exit-initializations ()
  (initializations 'exit-initialization-list t))
