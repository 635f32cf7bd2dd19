;;; -*- Mode: Lisp; Package: SI; Base: 10; Requires: worlds flavor-composition named-structures later-places -*-
;;; Persistent stores (docs/store.md). world/store/Store does the work; a store here is a handle on one opening.

(si:public open-store close-store with-open-store store-root store-root-names remove-store-root
           checkpoint compact-store store-statistics storep)

(defvar *stores-opened* 0
  "The serial number of the last opening of a store. Java counts it.")

(defun open-store (file &rest options)
  "Opens a persistent store, creating it if need be. The options are :FAULTS, :UPDATES and :CARD-SIZE."
  (let ((name (literal-host-name file ':out)))
    (%named-vector-of 'persistent-store (lexpr-funcall #'%open-store name options) name)))

(defun storep (object)
  "Whether an object is a persistent store, open or closed."
  (eq (named-structure-p object) 'persistent-store))

(defun store-serial (store)
  (check-arg store storep "a store")
  (aref store 1))

(defun open-store-serial (store)
  (let ((serial (store-serial store)))
    (if (%store-open-p serial) serial (ferror ':store-error "~S has been closed" store))))

(defun (:property persistent-store named-structure-invoke) (operation store &rest arguments)
  (selectq operation
    (:which-operations '(:which-operations :print-self))
    (:print-self (format (car arguments) "#<STORE ~A>" (aref store 2)))))

(defun close-store (store)
  "Closes a store, if it is open, without taking a checkpoint."
  (let ((serial (store-serial store)))
    (if (%store-open-p serial) (%close-store serial))))

(defmacro with-open-store ((variable file &rest options) &body body)
  "Runs BODY with a store open, and closes it however BODY ends. It takes no checkpoint."
  (let ((store (gensym)))
    `(let ((,store (open-store ,file ,@options)))
       (unwind-protect (let ((,variable ,store)) ,@body)
         (close-store ,store)))))

(defun store-roots (store)
  "The cons whose cdr is the alist of roots. A fault cannot call Lisp, so the flavors that one may need are composed now."
  (let ((serial (open-store-serial store)))
    (dolist (name (%store-flavors serial))
      (let ((flavor (get name 'flavor)))
        (when (and flavor (not (flavor-descriptor flavor)))
          (let ((eh:condition-handlers nil) (errset nil))
            (errset (ready-descriptor flavor) nil)))))
    (%store-roots serial)))

(defun store-root-entry (store name)
  (check-arg name (and (symbolp name) (symbol-package name)) "an interned symbol")
  (assq name (cdr (store-roots store))))

(defun store-root (store name &optional default)
  "The object that a symbol names in a store, or DEFAULT. The second value says whether there is one. SETF sets it."
  (let ((entry (store-root-entry store name)))
    (if entry (values (cdr entry) t) (values default nil))))

(defun set-store-root (store name value)
  (let ((entry (store-root-entry store name)))
    (if entry (rplacd entry value) (nconc (store-roots store) (ncons (cons name value))))
    value))

(defsetf store-root (store name &optional default) (value)
  `(progn ,default (set-store-root ,store ,name ,value)))

(defun store-root-names (store)
  "A list of the names of a store's roots, oldest first."
  (mapcar #'car (cdr (store-roots store))))

(defun remove-store-root (store name)
  "Takes a root out of a store, and says whether there was one."
  (let ((entry (store-root-entry store name)))
    (when entry
      (delq entry (store-roots store))
      t)))

(defun checkpoint (store)
  "Makes every change to the objects that a store's roots reach durable: all of them, or after an error none."
  (%checkpoint (open-store-serial store))
  t)

(defun compact-store (store)
  "Rewrites a store's file without its history and its garbage. CHECKPOINT does so when the file has doubled."
  (%compact-store (open-store-serial store))
  t)

(defun store-statistics (store &optional meter)
  "The count of one meter since a store was opened; or of all, alternating with their keywords."
  (let ((meters (%store-meters (open-store-serial store))))
    (check-arg meter (or (null meter) (and (symbolp meter) (memq meter meters))) "the keyword of a store's meter")
    (if meter (cadr (memq meter meters)) meters)))
