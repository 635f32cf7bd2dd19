;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: packages -*-
;;; The package operators of later Zetalisp, on the tree. To use GLOBAL or SYSTEM is to be
;;; made under it; any other package that is used lends its exported symbols. Every package
;;; made here has a name in GLOBAL, and one colon reaches any symbol.

(si:public *package* defpackage make-package in-package find-package kill-package rename-package
           package-name package-nicknames package-use-list package-used-by-list
           package-shadowing-symbols package-external-symbols export unexport import shadowing-import
           use-package unuse-package unintern find-symbol find-all-symbols
           do-symbols do-local-symbols do-external-symbols do-all-symbols)

(declare-special '*package* "Another name for the variable PACKAGE.")
(forward-value-cell '*package* 'package)

(defun find-package (name &optional (from package))
  "The package that NAME is or names, or nil."
  (if (packagep name) name (pkg-look-up name from)))

(defun package-name (pkg)
  "The name of a package, as a string."
  (pkg-name (pkg-find-package pkg)))

(defun package-nicknames (pkg)
  "The other names by which a package is known everywhere."
  (let ((pkg (pkg-find-package pkg)))
    (mapcan #'(lambda (entry)
                (and (eq (cadr entry) pkg) (not (member (car entry) (list "" (pkg-name pkg)))) (list (car entry))))
            (reverse (pkg-refname-alist pkg-global-package)))))

(defun package-use-list (pkg)
  "The packages from which a package inherits symbols."
  (let ((pkg (pkg-find-package pkg)))
    (append (pkg-use-list pkg) (and (pkg-super-package pkg) (pkg-ancestry (pkg-super-package pkg))))))

(defun pkg-ancestry (pkg)
  (and pkg (cons pkg (pkg-ancestry (pkg-super-package pkg)))))

(defun package-used-by-list (pkg)
  "The packages that inherit symbols from a package."
  (let ((pkg (pkg-find-package pkg)))
    (subset #'(lambda (other) (memq pkg (package-use-list other))) (list-all-packages))))

(defun package-shadowing-symbols (pkg)
  "The symbols that SHADOW and SHADOWING-IMPORT have put in a package."
  (let ((pkg (pkg-find-package pkg)))
    (subset #'(lambda (symbol) (eq symbol (intern-local-soft symbol pkg))) (pkg-property pkg ':shadows))))

(defun package-external-symbols (pkg)
  "The symbols that a package exports."
  (let ((pkg (pkg-find-package pkg)))
    (subset #'(lambda (symbol) (pkg-exported-p symbol pkg)) (pkg-symbols pkg))))

;;; Making packages

(defun pkg-claim-name (name pkg)
  (let ((other (pkg-named name pkg-global-package)))
    (if (and other (neq other pkg)) (ferror nil "~A is already the name of ~S" (string-upcase name) other))
    (pkg-add-relative-name pkg-global-package name pkg)))

(defun make-package (name &rest options)
  "Makes a package. The options are those of DEFPACKAGE, as alternating keywords and values."
  (if (pkg-named name pkg-global-package) (ferror nil "There is already a package named ~A" (string-upcase name)))
  (pkg-define name options))

(defun pkg-define (name options)
  (let* ((given (cons nil options))
         (used (mapcar #'pkg-find-package (list-of-designators (if (getl given '(:use)) (get given ':use) "GLOBAL"))))
         (super (or (get given ':super) (car (memq pkg-system-package used)) (car (memq pkg-global-package used))))
         (pkg (or (pkg-named name pkg-global-package) (pkg-claim-name name (pkg-create-package name super)))))
    (do ((rest options (cddr rest)))
        ((null rest))
      (pkg-apply-option pkg (keyword-named (car rest)) (list-of-designators (cadr rest))))
    (use-package used pkg)
    (do ((rest options (cddr rest)))
        ((null rest) pkg)
      (if (eq (car rest) ':export)
          (dolist (name (list-of-designators (cadr rest))) (export (list (intern (string name) pkg)) pkg))))))

(defun pkg-apply-option (pkg option values)
  "Obeys the options that come before inheritance is settled."
  (selectq option
    ((:use :super :export :size :documentation))
    (:nicknames (dolist (name values) (pkg-claim-name name pkg)))
    (:prefix-name (pkg-claim-name (car values) pkg)
                  (setf (pkg-prefix pkg) (string-upcase (car values))))
    (:shadow (shadow values pkg))
    (:intern (dolist (name values) (intern (string name) pkg)))
    (:import (import values pkg))
    (:shadowing-import (shadowing-import values pkg))
    (:import-from (import (pkg-borrowed-symbols values) pkg))
    (:shadowing-import-from (shadowing-import (pkg-borrowed-symbols values) pkg))
    (:relative-names (dolist (entry values) (pkg-add-relative-name pkg (car entry) (pkg-second-part entry))))
    (:relative-names-for-me (dolist (entry values) (pkg-add-relative-name (car entry) (pkg-second-part entry) pkg)))
    (otherwise (ferror nil "~S is not an option for a package" option))))

(defun pkg-second-part (entry)
  (if (atom (cdr entry)) (cdr entry) (cadr entry)))

(defun pkg-borrowed-symbols (package-and-names)
  (let ((lender (pkg-find-package (car package-and-names))))
    (mapcar #'(lambda (name) (intern (string name) lender)) (cdr package-and-names))))

(defmacro defpackage (name &body options)
  "Makes or updates a package, with options such as (:USE name...), (:EXPORT name...) and (:SHADOW name...)."
  (let ((plist (mapcan #'(lambda (option)
                           (check-arg option listp "an option of DEFPACKAGE")
                           (list (keyword-named (car option))
                                 (if (name-is (car option) 'super) (cadr option) (cdr option))))
                       options)))
    `(eval-when (compile load eval) (pkg-define ',(string name) ',plist))))

(defmacro in-package (name &rest options)
  "Makes a package current, first making it, with the options of MAKE-PACKAGE, if need be."
  `(eval-when (compile load eval) (pkg-enter ,(if (symbolp name) (string name) name) ,@options)))

(defun pkg-enter (name &rest options)
  (pkg-goto (or (and (null options) (find-package name))
                (pkg-define (if (packagep name) (pkg-name name) name) options))))

(defun kill-package (pkg)
  "Takes a package out of the tree."
  (pkg-kill pkg))

(defun rename-package (pkg new-name &optional new-nicknames)
  "Replaces the names by which a package is known."
  (let* ((pkg (pkg-find-package pkg))
         (old-names (cons (pkg-name pkg) (package-nicknames pkg)))
         (new-names (mapcar #'string-upcase (cons new-name new-nicknames))))
    (dolist (name new-names) (pkg-claim-name name pkg))
    (dolist (owner (list pkg pkg-global-package (or (pkg-super-package pkg) pkg)))
      (dolist (name old-names)
        (if (and (eq (pkg-named name owner) pkg) (not (member name new-names)))
            (pkg-delete-relative-name owner name))))
    (setf (pkg-name pkg) (car new-names))
    (setf (pkg-prefix pkg) (car new-names))
    pkg))

;;; Sharing symbols

(defun pkg-check-conflict (symbol pkg)
  "A symbol that a package can already see by a name must be the one that it is about to get."
  (multiple-value-bind (seen found) (intern-soft symbol pkg)
    (if (and found (neq seen symbol) (not (memq seen (pkg-property pkg ':shadows))))
        (pkg-resolve-conflict seen symbol pkg))))

(defun pkg-resolve-conflict (seen symbol pkg)
  "A symbol that has only been mentioned gives way, as when a name is read before its package is used."
  (if (or (symbol-contents seen) (neq (symbol-package seen) pkg))
      (ferror ':name-conflict "~S cannot be made visible in ~A, which already has ~S" symbol (pkg-name pkg) seen)
    (remob seen pkg)))

(defun import (symbols &optional (pkg package))
  "Puts symbols in a package, so that they need no prefix there."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (symbol (list-of-designators symbols) t)
      (pkg-check-conflict symbol pkg)
      (intern-local symbol pkg))))

(defun shadowing-import (symbols &optional (pkg package))
  "Like IMPORT, but displaces any symbols of the same names."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (symbol (list-of-designators symbols) t)
      (if (and (pkg-has-name-p pkg symbol) (neq symbol (intern-local symbol pkg))) (remob (intern-local symbol pkg) pkg))
      (pkg-note-shadow (intern-local symbol pkg) pkg))))

(defun export (symbols &optional (pkg package))
  "Makes symbols of a package, or the symbols that strings name there, visible to the packages that use it."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (name (list-of-designators symbols) t)
      (let ((symbol (intern name pkg)))
        (dolist (user (list-all-packages))
          (if (memq pkg (pkg-use-list user)) (pkg-check-conflict symbol user)))
        (pkg-set-exported (intern-local symbol pkg) pkg t)))))

(defun unexport (symbols &optional (pkg package))
  "Hides symbols of a package from the packages that use it."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (name (list-of-designators symbols) t)
      (if (pkg-has-name-p pkg name) (pkg-set-exported (intern-local name pkg) pkg nil)))))

(defun use-package (packages &optional (pkg package))
  "Makes what some packages export visible in another."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (used (mapcar #'pkg-find-package (list-of-designators packages)) t)
      (unless (or (eq used pkg) (memq used (package-use-list pkg)))
        (dolist (symbol (package-external-symbols used)) (pkg-check-conflict symbol pkg))
        (setf (pkg-use-list pkg) (append (pkg-use-list pkg) (list used)))))))

(defun unuse-package (packages &optional (pkg package))
  "Undoes USE-PACKAGE. A package always inherits from those above it in the tree."
  (let ((pkg (pkg-find-package pkg)))
    (dolist (used (list-of-designators packages) t)
      (setf (pkg-use-list pkg) (remq (pkg-find-package used) (pkg-use-list pkg))))))

(defun unintern (symbol &optional (pkg package))
  "Takes a symbol out of a package, and says whether it was there."
  (remob symbol (pkg-find-package pkg)))

(defun find-symbol (name &optional (pkg package))
  "The symbol that a package has for a name, and :INTERNAL, :EXTERNAL or :INHERITED; or two nils."
  (let ((pkg (pkg-find-package pkg)))
    (multiple-value-bind (symbol found holder) (intern-soft name pkg)
      (values symbol (cond ((not found) nil)
                           ((neq holder pkg) ':inherited)
                           ((pkg-exported-p symbol pkg) ':external)
                           (t ':internal))))))

(defun find-all-symbols (name)
  "Every interned symbol that has a given name."
  (let ((found nil))
    (dolist (pkg (list-all-packages) (nreverse found))
      (if (and (pkg-has-name-p pkg name) (not (memq (intern-local name pkg) found)))
          (push (intern-local name pkg) found)))))

;;; Iteration

(defun pkg-visible-symbols (pkg)
  (let ((pkg (pkg-find-package pkg)))
    (mapcan #'(lambda (source)
                (subset #'(lambda (symbol)
                            (multiple-value-bind (nil nil holder) (intern-soft symbol pkg) (eq holder source)))
                        (pkg-symbols source)))
            (mapcan #'(lambda (owner) (cons owner (copylist (pkg-use-list owner)))) (pkg-ancestry pkg)))))

(defmacro do-symbols ((variable &optional (pkg 'package) result) &body body)
  "Evaluates a body for each symbol that a package can see."
  `(dolist (,variable (pkg-visible-symbols ,pkg) ,result) ,@body))

(defmacro do-local-symbols ((variable &optional (pkg 'package) result) &body body)
  "Evaluates a body for each symbol of a package itself."
  `(dolist (,variable (pkg-symbols ,pkg) ,result) ,@body))

(defmacro do-external-symbols ((variable &optional (pkg 'package) result) &body body)
  "Evaluates a body for each symbol that a package exports."
  `(dolist (,variable (package-external-symbols ,pkg) ,result) ,@body))

(defun all-symbols ()
  (mapcan #'pkg-symbols (list-all-packages)))

(defmacro do-all-symbols ((variable &optional result) &body body)
  "Evaluates a body for each symbol of every package."
  `(dolist (,variable (all-symbols) ,result) ,@body))
